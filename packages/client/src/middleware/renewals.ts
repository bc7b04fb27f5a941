// Which requests share the renewal of a token.
import { InvalidArgumentError } from '@urikit/uri';
import type { TokenSource } from '../options/options.js';

interface Renewal {
  readonly token: Promise<string>;
  /** Its place among the renewals of its source, from 1. */
  readonly number: number;
  /** How many requests that are older than it still wait for it. Younger ones could keep a stuck one alive for ever. */
  elders: number;
}

/** What one source is doing. Renewals are listed by the token that was refused. */
interface Activity {
  begun: number;
  readonly running: Map<string, Renewal>;
  /** For each request under way, the renewals that have ended since it began. */
  readonly requests: Set<Map<string, Renewal>>;
}

/** One request's part in the renewals of its source. It must `leave` when it is done. */
interface Share {
  renew(refused: string): Promise<string>;
  leave(): void;
}

/** By source and not by client, so that clients with one source share its renewals too. */
const activities = new WeakMap<TokenSource, Activity>();

export async function ask(source: TokenSource, refused?: string): Promise<string> {
  const token: unknown = await source({ refused });
  if (typeof token === 'string' && token !== '') return token;
  throw new InvalidArgumentError('The function auth.bearer must give a token: a string that is not empty');
}

function begin(source: TokenSource, activity: Activity, refused: string): Renewal {
  const token = ask(source, refused).finally(() => {
    if (activity.running.get(refused) !== renewal) return;
    activity.running.delete(refused);
    for (const ended of activity.requests) ended.set(refused, renewal);
  });
  const renewal: Renewal = { token, number: ++activity.begun, elders: 0 };
  activity.running.set(refused, renewal);
  return renewal;
}

/** A request shares each renewal of its token that had not ended when it began, unless that one was given up. */
export function shareRenewals(source: TokenSource): Share {
  const activity: Activity = activities.get(source) ?? { begun: 0, running: new Map(), requests: new Set() };
  activities.set(source, activity);
  const { begun, running, requests } = activity;
  const ended = new Map<string, Renewal>();
  requests.add(ended);
  let stopWaiting: (() => void) | undefined;
  return {
    renew(refused) {
      const renewal = running.get(refused) ?? ended.get(refused) ?? begin(source, activity, refused);
      if (renewal.number > begun) {
        renewal.elders++;
        stopWaiting = () => {
          if (--renewal.elders === 0 && running.get(refused) === renewal) running.delete(refused);
        };
      }
      return renewal.token;
    },
    leave() {
      requests.delete(ended);
      stopWaiting?.();
    },
  };
}
