import { Uri, UrikitError } from 'urikit';

/** A change of a URI, with the field that is at fault if it throws. */
export interface Step {
  readonly field: HTMLInputElement;
  readonly code: string;
  readonly apply: (uri: Uri) => Uri;
}

export interface Outcome {
  /** Up to the call that throws, if one does. */
  readonly code: string;
  readonly uri?: Uri;
  readonly failure?: { readonly field: HTMLInputElement; readonly message: string };
}

type Change = Extract<keyof Uri, `with${string}`>;

const literal = (value: unknown): string =>
  typeof value === 'number' ? String(value) : JSON.stringify(value);

/** One call of a method. Its code is written from the very arguments that it gets, so the two cannot differ. */
export function step<Name extends Change>(
  field: HTMLInputElement,
  name: Name,
  ...values: Parameters<Uri[Name]>
): Step {
  return {
    field,
    code: `.${name}(${values.map(literal).join(', ')})`,
    apply: (uri) => Reflect.apply(uri[name], uri, values) as Uri,
  };
}

/** Parses the text of `start`, and makes each change in turn. */
export function follow(start: HTMLInputElement, steps: readonly Step[]): Outcome {
  let field = start;
  let code = `new Uri(${literal(start.value)})`;
  try {
    let uri = new Uri(start.value);
    for (const next of steps) {
      field = next.field;
      code += `\n  ${next.code}`;
      uri = next.apply(uri);
    }
    return { code, uri };
  } catch (error) {
    if (error instanceof UrikitError)
      return { code, failure: { field, message: `${String(error.code)}: ${error.message}` } };
    throw error;
  }
}
