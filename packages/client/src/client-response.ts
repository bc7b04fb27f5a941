import { Request, Response } from '@urikit/http';
import {
  bodyText,
  changed,
  parseJson,
  type Recipe,
  recipe,
  type ResponseState,
  state,
} from '@urikit/http/internal';
import { InvalidArgumentError, type Uri } from '@urikit/uri';
import { checkMessage } from './arguments.js';
import { checkSchema, type StandardSchema, validated } from './schema.js';

/** One redirect that was followed. */
export interface Redirect {
  readonly status: number;
  readonly from: Uri;
  readonly to: Uri;
}

/** A response that came straight from the constructor has neither field. */
interface ClientResponseState extends ResponseState {
  readonly request?: Request;
  readonly redirects?: readonly Redirect[];
}

/** A `Response` that knows where it came from. */
export class ClientResponse extends Response {
  declare readonly [state]: ClientResponseState;

  /** `response` as the answer to `request`. One that already knows its request keeps it. */
  static of(response: Response, request: Request): ClientResponse {
    checkMessage('The response must be', Response, response);
    checkMessage('The request must be', Request, request);
    return response instanceof ClientResponse && response[state].request
      ? response
      : answering(response, request, []);
  }

  override [recipe](): Recipe {
    return { ...super[recipe](), Base: ClientResponse };
  }

  /** The request that this answers: after redirects, the last one. */
  getRequest(): Request {
    const { request } = this[state];
    if (request !== undefined) return request;
    throw new InvalidArgumentError('This response has no request; make it with ClientResponse.of');
  }

  /** Where redirects ended. */
  getEffectiveUri(): Uri {
    return this.getRequest().getUri();
  }

  getRedirectHistory(): Redirect[] {
    return [...(this[state].redirects ?? [])];
  }

  bytes(): Promise<Uint8Array> {
    return this.getBody().bytes();
  }

  /** The body in the charset that its byte-order mark or `Content-Type` names, or else as UTF-8. The mark is dropped. */
  text(): Promise<string> {
    return bodyText(this);
  }

  /** The body as JSON. */
  json(): Promise<unknown>;
  /**
   * The body as JSON, checked and typed by a Standard Schema. One that does not fit throws `SchemaError`.
   *
   * @example
   * const { id } = await response.json(z.object({ id: z.number() }));
   */
  json<Output>(schema: StandardSchema<Output>): Promise<Output>;
  async json(schema?: StandardSchema): Promise<unknown> {
    if (schema !== undefined) checkSchema(schema);
    const value = parseJson(await bodyText(this));
    return schema === undefined ? value : validated(schema, value);
  }
}

const BLANK = new ClientResponse();

export function answering(
  response: Response,
  request: Request,
  redirects: readonly Redirect[],
): ClientResponse {
  const { status, reason, headers, body, version } = response[state];
  return changed(BLANK, { status, reason, headers, body, version, request, redirects });
}
