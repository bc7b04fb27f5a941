import { InvalidUriError } from './errors.js';

export const MAX_HOST_LENGTH = 2048;
const MAX_URI_LENGTH = 64 * 1024 * 1024;

export function checkUriLength(length: number): void {
  if (length > MAX_URI_LENGTH) throw new InvalidUriError('too-long', 'The URI is over 64 Mi characters long');
}
