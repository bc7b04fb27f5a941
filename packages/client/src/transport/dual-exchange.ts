import type { Dispatcher } from 'undici';
import { Exchange } from './exchange.js';

type Controller = Dispatcher.DispatchController;
type ParsedHeaders = Readonly<Record<string, string | readonly string[] | undefined>>;

/** Each name as the server spelled it, under its lower case. Not every dispatcher keeps the raw lines. */
function spellingsIn({ rawHeaders }: Controller): Map<string, string> {
  const names = Array.isArray(rawHeaders) ? rawHeaders.filter((_, index) => index % 2 === 0).map(String) : [];
  return new Map(names.reverse().map((name) => [name.toLowerCase(), name]));
}

/** A character stands for one byte, except in early versions of undici 7, which read a value as UTF-8. */
function bytesOf(value: string): Buffer {
  return Buffer.from(value, /[\u0100-\uffff]/.test(value) ? 'utf8' : 'latin1');
}

/** Names and values by turns. The parsed headers count, since an interceptor changes those and not the raw ones. */
function linesOf(headers: ParsedHeaders, spellings: Map<string, string>): Buffer[] {
  return Object.entries(headers).flatMap(([name, values = []]) =>
    [values]
      .flat()
      .flatMap((value: unknown) => [bytesOf(spellings.get(name) ?? name), bytesOf(String(value))]),
  );
}

/**
 * An exchange for a dispatcher of any version. undici 6 makes only the older set of calls, and undici 8 only the
 * newer, which is added here. undici 7 makes the newer if a handler has it.
 */
export class DualExchange extends Exchange {
  onRequestStart(controller: Controller): void {
    this.onConnect(controller.abort.bind(controller));
  }

  onResponseStart(controller: Controller, status: number, headers: ParsedHeaders, reason?: string): void {
    this.onHeaders(
      status,
      linesOf(headers, spellingsIn(controller)),
      controller.resume.bind(controller),
      reason,
    );
  }

  onResponseData(controller: Controller, chunk: Buffer): void {
    if (!this.onData(chunk)) controller.pause();
  }

  onResponseEnd(): void {
    this.onComplete();
  }

  onResponseError(_controller: unknown, error: Error): void {
    this.onError(error);
  }
}
