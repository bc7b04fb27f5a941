import { InvalidUriError } from '../errors.js';
import { WHOLE_SCHEME } from './characters.js';

export function checkScheme(scheme: string): string {
  if (WHOLE_SCHEME.test(scheme)) return scheme.toLowerCase();
  throw new InvalidUriError(
    'invalid-scheme',
    'A scheme is a letter followed by letters, digits, "+", "-" or "."',
  );
}

export function checkPort(port: unknown): number {
  const number = typeof port === 'string' && /^\d\d*$/.test(port) ? Number(port) : port;
  // `Math.abs` turns -0 into 0, which deep equality would tell apart.
  if (typeof number === 'number' && Number.isInteger(number) && number >= 0 && number <= 65535)
    return Math.abs(number);
  throw new InvalidUriError('invalid-port', 'The port must be a whole number from 0 to 65535');
}
