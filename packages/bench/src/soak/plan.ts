// What the soak's client and server agree on. All of it follows from a request's number, so a run can be repeated.
import { createHash } from 'node:crypto';

/** What the server does with a request, how often in a thousand, and how the client must then end, if not with the body. */
export const FATES = {
  plain: { share: 400, code: undefined },
  events: { share: 60, code: 'abandoned' },
  'gzip-events': { share: 20, code: 'abandoned' },
  chunked: { share: 100, code: undefined },
  gzip: { share: 60, code: undefined },
  'says-close': { share: 60, code: undefined },
  'closes-after': { share: 60, code: undefined },
  'closes-if-kept': { share: 40, code: undefined },
  redirect: { share: 80, code: undefined },
  'redirect-loop': { share: 5, code: 'too-many-redirects' },
  'server-error': { share: 25, code: 'bad-response' },
  'closes-before': { share: 20, code: 'connection-lost' },
  'resets-before': { share: 20, code: 'connection-lost' },
  'closes-midway': { share: 20, code: 'truncated' },
  'resets-midway': { share: 20, code: 'truncated' },
  'stalls-before': { share: 5, code: 'timeout' },
  'stalls-midway': { share: 5, code: 'timeout' },
} as const;

export type Fate = keyof typeof FATES;

const EXITS = ['break', 'throw', 'abort', 'return-while-waiting'] as const;

/** An event stream has this many events, and then stays open and silent. */
export const EVENTS = 3;

export interface Plan {
  readonly fate: Fate;
  readonly method: 'GET' | 'PUT';
  readonly into: 'memory' | 'stream' | 'file';
  readonly body: Buffer;
  /** How the client leaves an event stream, and after how many events. */
  readonly exit: (typeof EXITS)[number];
  readonly wanted: number;
}

const WHEEL = Object.entries(FATES).flatMap(([fate, { share }]) => Array<Fate>(share).fill(fate as Fate));
const NOISE = createHash('shake256', { outputLength: 3 * 2 ** 20 }).digest();

/** Most bodies are small. Some end where the client pauses, and a few go to a temporary file. */
function sizeFor(perMille: number, spread: number): number {
  if (perMille < 2) return 2.5 * 2 ** 20;
  return perMille < 30 ? 2 ** 18 + (spread % 2) * spread : 2 + (spread % 4000);
}

export function planFor(index: number): Plan {
  const dice = createHash('sha256').update(String(index)).digest();
  const roll = (place: number, sides: number): number => dice.readUInt32BE(4 * place) % sides;
  const [start, into] = [roll(0, 2 ** 16), roll(1, 100)];
  return {
    fate: WHEEL[roll(2, WHEEL.length)] ?? 'plain',
    method: roll(3, 5) === 0 ? 'PUT' : 'GET',
    into: into < 3 ? 'file' : into < 25 ? 'stream' : 'memory',
    body: NOISE.subarray(start, start + sizeFor(roll(4, 1000), roll(5, 2 ** 16))),
    exit: EXITS[roll(6, EXITS.length)] ?? 'break',
    wanted: roll(7, EVENTS + 1),
  };
}
