import fc from 'fast-check';

const SEGMENTS = ['/a', '/b', '/:p', '/:p', '/:p.b', '/@:p', '/:p-:p', '/:p.:p', '/*r'];

const { pieces } = fc.letrec((tie) => ({
  pieces: fc.array(tie('piece'), { minLength: 1, maxLength: 3 }).map((all) => all.join('')),
  piece: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: fc.constantFrom(...SEGMENTS, '/:p{.:p}', '/a{-:p}'), weight: 3 },
    { arbitrary: tie('pieces').map((inner) => `{${inner}}`), weight: 1 },
  ),
}));

/** Patterns in the syntax that Express 5 has too. Each parameter has a name of its own. */
export const patterns = pieces
  .filter((pattern) => pattern.split('*').length <= 2 && pattern.split('{').length <= 8)
  .map((pattern) => pattern.replace(/(?<=[:*])[pr]/g, (name, offset) => `${name}${offset}`));

export const paths = fc
  .tuple(
    fc.array(fc.constantFrom('a', 'a', 'b', 'x', 'x.b', '@x', 'a-x', 'x-y.z.b', 'x%2Fy'), {
      minLength: 1,
      maxLength: 4,
    }),
    fc.constantFrom('', '', '/'),
  )
  .map(([segments, end]) => `/${segments.join('/')}${end}`);
