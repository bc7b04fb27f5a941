import { Request, Response } from '@urikit/http';
import { bodyText, changed, parseJson, type ResponseState, state } from '@urikit/http/internal';
import { InvalidArgumentError, type Uri } from '@urikit/uri';
import { hasMethod } from '@urikit/uri/internal';
import { closing } from './reading/closing.js';
import { eventsOf, type ServerSentEvent } from './reading/events.js';
import { type LineOptions, linesOf, maxLengthIn } from './reading/lines.js';
import { textOf } from './reading/text.js';
import { checkSchema, type StandardSchema, validated } from './schema.js';

/** A missing `return`, or fetch's class of the same name, would otherwise fail obscurely later on. */
export function checkMessage<Message>(
  demand: string,
  kind: new (...args: never[]) => Message,
  value: unknown,
): Message {
  if (value instanceof kind) return value;
  throw new InvalidArgumentError(`${demand} a ${kind.name} from urikit/http`);
}

/** A request is used only through its methods, so a test double will do. */
export function checkRequest(demand: string, request: unknown): void {
  if (!hasMethod(request, 'getUri')) checkMessage(demand, Request, request);
}

/** One redirect that was followed. */
export interface Redirect {
  /** The status that asked for it: 301, 302, 303, 307 or 308. */
  readonly status: number;
  /** The URI that answered with the redirect. */
  readonly from: Uri;
  /** The `Location`, made absolute and without userinfo. */
  readonly to: Uri;
}

/** A response that came straight from the constructor has neither field. */
interface ClientResponseState extends ResponseState {
  readonly request?: Request;
  readonly redirects?: readonly Redirect[];
}

/**
 * What a client resolves with: a `Response` that knows its request, and can read its body as text or JSON. The
 * body can be read more than once, unless it was streamed.
 *
 * @example
 * const handler = new MockHandler([new Response(301, { Location: '/new' }), new Response(200, {}, 'hi')]);
 * const response = await new Client({ handler }).get('https://example.com/old');
 * response.getEffectiveUri(); // https://example.com/new
 * await response.text(); // => 'hi'
 * await response.text(); // => 'hi'
 */
export class ClientResponse extends Response {
  /**
   * The fields are under a symbol, so that only urikit can reach them.
   *
   * @hidden
   */
  declare readonly [state]: ClientResponseState;

  /** `response` as the answer to `request`. One that already knows its request keeps it. */
  static of(response: Response, request: Request): ClientResponse {
    checkMessage('The response must be', Response, response);
    return response instanceof ClientResponse && response[state].request
      ? response
      : answering(response, request, []);
  }

  /**
   * The request that this answers: after redirects, the last one. It throws `InvalidArgumentError` for a response
   * that came straight from the constructor.
   */
  getRequest(): Request {
    const { request } = this[state];
    if (request) return request;
    throw new InvalidArgumentError('This response has no request; make it with ClientResponse.of');
  }

  /** The URI that this response came from, after any redirects. */
  getEffectiveUri(): Uri {
    return this.getRequest().getUri();
  }

  /** The redirects that were followed, in order. It is empty if there were none. */
  getRedirectHistory(): Redirect[] {
    return [...(this[state].redirects ?? [])];
  }

  /** The whole body, after any compression has been undone. */
  bytes(): Promise<Uint8Array> {
    return this.getBody().bytes();
  }

  /** The body in the charset that its byte-order mark or `Content-Type` names, or else as UTF-8. The mark is dropped. */
  text(): Promise<string> {
    return bodyText(this);
  }

  /**
   * The body parsed as JSON, whatever `Content-Type` says. One that is empty or no JSON throws `StreamError`.
   *
   * @example
   * await new ClientResponse(200, {}, '[1, 2]').json(); // => [1, 2]
   * await new ClientResponse(204).json(); // throws StreamError
   */
  json(): Promise<unknown>;
  /**
   * The body as JSON, checked and typed by a Standard Schema. One that does not fit throws `SchemaError`.
   *
   * @example
   * import * as z from 'zod';
   * const response = new ClientResponse(200, {}, '{"id":7}');
   * const { id } = await response.json(z.object({ id: z.number() }));
   * id + 1; // => 8
   */
  json<Output>(schema: StandardSchema<Output>): Promise<Output>;
  async json(schema?: StandardSchema): Promise<unknown> {
    // What is no object, such as null or an index, stands for no schema.
    const given = Object(schema) === schema ? schema : undefined;
    if (given !== undefined) checkSchema(given);
    const value = parseJson(await bodyText(this));
    return given === undefined ? value : validated(given, value);
  }

  /**
   * The body's lines, without their CR, LF or CRLF, in the charset that {@link ClientResponse.text} would use. With
   * `stream`, each is given as it arrives, and leaving the loop closes the connection. The last line needs no line
   * break, but if the transfer fails, the loop throws in place of giving half a line.
   *
   * The iterator's `return()` closes the connection too. If the transfer fails or is aborted, the loop first gives
   * the whole items that it has, and then throws.
   *
   * @example
   * const lines: string[] = [];
   * for await (const line of new ClientResponse(200, {}, 'a\r\n\nb').lines()) lines.push(line);
   * lines; // => ['a', '', 'b']
   */
  lines(options?: LineOptions): AsyncIterableIterator<string> {
    const body = this.getBody();
    return closing(body, linesOf(textOf(body, this.getHeaderLine('Content-Type')), maxLengthIn(options)));
  }

  /**
   * The body as server-sent events, whatever `Content-Type` says. With `stream`, each is given as it arrives, and
   * leaving the loop closes the connection. As in a browser, a last event that no empty line ends is dropped. Unlike
   * a browser, it does not connect again.
   *
   * The iterator's `return()` closes the connection too. If the transfer fails or is aborted, the loop first gives
   * the whole items that it has, and then throws.
   *
   * @example
   * const response = new ClientResponse(200, {}, 'id: 7\ndata: hi\n\n');
   * (await response.events().next()).value; // => { event: 'message', data: 'hi', id: '7' }
   */
  events(options?: LineOptions): AsyncIterableIterator<ServerSentEvent> {
    const [body, maxLength] = [this.getBody(), maxLengthIn(options)];
    // The standard says to ignore the charset that the server names.
    return closing(body, eventsOf(linesOf(textOf(body, 'text/event-stream'), maxLength), maxLength));
  }
}

/** Its state names its own class, so that a change does not take it for a user's subclass. */
const BLANK = changed(new ClientResponse(), { Base: ClientResponse });

export function answering(
  response: Response,
  request: Request,
  redirects: readonly Redirect[],
): ClientResponse {
  const { status, reason, headers, body, version } = response[state];
  return changed(BLANK, { status, reason, headers, body, version, request, redirects });
}
