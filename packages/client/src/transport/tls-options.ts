import { readFileSync } from 'node:fs';
import { type ConnectionOptions, createSecureContext } from 'node:tls';
import { messageOf } from '@urikit/http/internal';
import { InvalidArgumentError } from '@urikit/uri';
import type { Pem, RequestOptions } from '../options/options.js';

function readPem(option: string, source: Pem): Buffer {
  let pem: Buffer;
  try {
    pem =
      typeof source === 'string' && !source.includes('-----BEGIN')
        ? readFileSync(source)
        : Buffer.from(source);
  } catch (error) {
    // Node's message has the path, which may be a key that was taken for one.
    throw new InvalidArgumentError(
      `The file of the option ${option} cannot be read (${String((error as NodeJS.ErrnoException).code)})`,
    );
  }
  if (pem.includes('-----BEGIN')) return pem;
  throw new InvalidArgumentError(`The option ${option} holds no PEM`);
}

function split(option: RequestOptions['cert']): readonly [pem?: Pem | undefined, passphrase?: string] {
  return option === undefined || typeof option === 'string' || ArrayBuffer.isView(option) ? [option] : option;
}

/** Node's options for `verify`, `cert` and `sslKey`. */
export function tlsOptions({ verify = true, cert, sslKey }: RequestOptions): ConnectionOptions {
  const rejectUnauthorized = verify !== false;
  if (cert === undefined && sslKey !== undefined)
    throw new InvalidArgumentError('The option sslKey needs cert');
  const [certificate, certPassphrase] = split(cert);
  const [key = certificate, passphrase = certPassphrase] = split(sslKey);
  if (typeof verify === 'boolean' && key === undefined) return { rejectUnauthorized };
  const material = {
    ca: typeof verify === 'boolean' ? undefined : readPem('verify', verify),
    cert: certificate === undefined ? undefined : readPem('cert', certificate),
    key: key === undefined ? undefined : readPem('sslKey', key),
    passphrase,
  };
  try {
    return { rejectUnauthorized, secureContext: createSecureContext(material) };
  } catch (error) {
    throw new InvalidArgumentError(
      `The options cert and sslKey give no certificate with its key: ${messageOf(error)}`,
    );
  }
}
