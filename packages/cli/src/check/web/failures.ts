// What a failed request says about its link.
import { BadResponseError, type TransferCode, TransferError } from '@urikit/client';
import { environmentProxy, proxyFor } from '@urikit/client/internal';
import { Settled, unchecked, type Verdict } from '../verdict.js';

/** No answer came. Behind a proxy, that may be the proxy's fault as well as the host's. */
const SILENCES: readonly TransferCode[] = ['timeout', 'connect-timeout', 'read-timeout', 'connection-lost'];
const PASSING_FAULTS: readonly TransferCode[] = [...SILENCES, 'proxy'];
const PASSING_CAUSES = ['ECONNRESET', 'ETIMEDOUT', 'EPIPE'];
/** The resolver does not answer, there is no network, or this process is out of sockets. */
const OWN_CAUSES = ['EAI_AGAIN', 'ENETDOWN', 'ENETUNREACH', 'EMFILE', 'ENFILE'];

const causeOf = ({ cause }: Error): string => (cause as NodeJS.ErrnoException | undefined)?.code ?? '';

export function statusOf(error: unknown): number | undefined {
  if (error instanceof BadResponseError) return error.status;
  // No response can hold a status past 599, such as LinkedIn's 999, so the client has it only in its reason.
  const status = error instanceof TransferError ? /^the status (\d{3}) /.exec(error.reason)?.[1] : undefined;
  return status === undefined ? undefined : Number(status);
}

/** Whether the same request may well succeed in a moment. */
export function isPassing(error: unknown): boolean {
  if (!(error instanceof TransferError)) return false;
  const status = statusOf(error);
  if (status !== undefined) return status === 408 || (status >= 500 && status < 600);
  const { code } = error as TransferError;
  return PASSING_FAULTS.includes(code) || [...PASSING_CAUSES, ...OWN_CAUSES].includes(causeOf(error));
}

export function verdictOn(error: unknown, mayUseProxy: boolean): Verdict {
  if (error instanceof Settled) return error.verdict;
  // Such as a proxy setting that is not valid.
  if (!(error instanceof TransferError)) return unchecked((error as Error).message);
  const { code, reason, request } = error as TransferError;
  if (code === 'address-refused') return { state: 'skipped', reason, remedy: '--allow-private' };
  // No body is read, so only the headers can be too large.
  if (code === 'too-large') return unchecked('the headers of the response are too large to read');
  if (mayUseProxy && SILENCES.includes(code) && proxyFor(request.getUri(), {}, environmentProxy()))
    return unchecked(`${reason}, through the proxy`);
  const status = statusOf(error);
  const saysNothingOfLink = code === 'proxy' || status === 407 || OWN_CAUSES.includes(causeOf(error));
  return { state: saysNothingOfLink ? 'unchecked' : 'broken', reason, status };
}
