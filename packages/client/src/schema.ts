import { StreamError } from '@urikit/http';
import { InvalidArgumentError } from '@urikit/uri';
import { checkArray, checkObject } from '@urikit/uri/internal';

/** One way in which a value does not fit a schema. */
export interface SchemaIssue {
  /** The schema library's own words. */
  readonly message: string;
  /** The keys that lead to the value. */
  readonly path?:
    | readonly (
        | PropertyKey
        | {
            /** The key, where a library wraps it in an object. */
            readonly key: PropertyKey;
          }
      )[]
    | undefined;
}

/** What a schema says of a value: the value to use, or what is wrong with it. */
export type SchemaResult<Output> =
  | {
      /** The schema's output, which may differ from its input. */
      readonly value: Output;
      /** Absent, since the value fits. */
      readonly issues?: undefined;
    }
  | {
      /** Each way in which the value does not fit. */
      readonly issues: readonly SchemaIssue[];
    };

/** A schema of any library that implements Standard Schema, such as zod, Valibot or ArkType. */
export interface StandardSchema<Output = unknown> {
  /** The one property that the standard defines. */
  readonly '~standard': {
    /** Checks a value. */
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
  };
}

const SHOWN_ISSUES = 3;

function placeOf({ path = [] }: SchemaIssue): string {
  const keys = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
  // The keys come from the server.
  return keys.length === 0
    ? 'its top level'
    : keys
        .join('.')
        .slice(0, 100)
        .replace(/[^ -~]/g, '?');
}

/**
 * A JSON body that does not fit its schema. The message says where; `issues` says how.
 *
 * @example
 * import * as z from 'zod';
 * const response = new ClientResponse(200, {}, '{"id":"seven"}');
 * const error = await response.json(z.object({ id: z.number() })).catch((e) => e);
 * error.message; // => 'The body does not fit the schema at id'
 */
export class SchemaError extends StreamError {
  override name = 'SchemaError';
  /** What the schema found. It may quote the body, so it is left out of the error's printed forms. */
  declare readonly issues: readonly SchemaIssue[];

  /** Takes the issues that a schema gave. */
  constructor(issues: readonly SchemaIssue[]) {
    for (const issue of checkArray('The issues', issues)) checkObject('An issue', issue);
    const more = issues.length > SHOWN_ISSUES ? ` and ${issues.length - SHOWN_ISSUES} more` : '';
    const places = issues.slice(0, SHOWN_ISSUES).map(placeOf).join(', ');
    super('invalid-data', `The body does not fit the schema at ${places}${more}`);
    Object.defineProperty(this, 'issues', { value: issues });
  }
}

export function checkSchema(schema: unknown): void {
  if (typeof (schema as Partial<StandardSchema> | null)?.['~standard']?.validate !== 'function')
    throw new InvalidArgumentError('json takes a Standard Schema, such as one of zod');
}

export async function validated<Output>(schema: StandardSchema<Output>, value: unknown): Promise<Output> {
  const result = await schema['~standard'].validate(value);
  if (result.issues) throw new SchemaError(result.issues);
  return result.value;
}
