import type { Request } from '@urikit/http';
import { state } from '@urikit/http/internal';
import { TransferError } from '../errors.js';
import type { Upload } from './upload.js';

/** undici frames the body itself, and the last of these is for a proxy alone. */
const NOT_PASSED_ON = /^(?:content-length|transfer-encoding|keep-alive|expect|proxy-authorization)$/i;

/** Names and values by turns. */
export function wireHeaders(request: Request, { size, content }: Upload): string[] {
  const headers: string[] = [];
  for (const [name, values] of request[state].headers) {
    if (!NOT_PASSED_ON.test(name))
      headers.push(name, values.join(name.toLowerCase() === 'cookie' ? '; ' : ', '));
  }
  const [declared] = request[state].headers.get('Content-Length');
  if (declared !== undefined && size !== null && Number(declared) !== size)
    throw new TransferError(
      'body-failed',
      `its body has ${size} bytes, and its Content-Length says otherwise`,
      { request },
    );
  const length = size ?? declared;
  if (length !== undefined && content !== '') headers.push('Content-Length', String(length));
  return headers;
}
