const PERL_ANCHORS: Readonly<Record<string, string>> = { A: '^', z: '$', Z: '$' };

/** A JavaScript pattern, in which Perl's leading `(?i)` and its `\A` and `\z` work too. */
export function compilePattern(source: string): RegExp {
  if (/\[:\^?[a-z]+:\]|(?<!\\)\\[hHKQER]/.test(source))
    throw new SyntaxError('This is Perl syntax that JavaScript lacks');
  const body = source.replace(/^\(\?i\)/, '');
  const flags = (body === source ? '' : 'i') + (/\\[pP]\{/.test(body) ? 'u' : '');
  return new RegExp(
    body.replace(/\\(.)/gs, (escape, letter: string) => PERL_ANCHORS[letter] ?? escape),
    flags,
  );
}
