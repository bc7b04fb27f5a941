import * as hyperjump from '@hyperjump/uri';
import * as urikit from '@urikit/uri';
import fastUri from 'fast-uri';
import { compare, differs, type Read, type Suite } from '../suite.js';

const CHECKS = {
  uri: 'isUri',
  'uri-reference': 'isUriReference',
  iri: 'isIri',
  'iri-reference': 'isIriReference',
} as const;

type Format = keyof typeof CHECKS;
type Validator = (format: Format, text: string) => boolean;

/** The cases of one JSON Schema format whose data is a string. */
export function formatCases(read: Read, format: string): { data: string; valid: boolean }[] {
  const groups = JSON.parse(read(`json-schema-formats/${format}.json`)) as {
    tests: { data: unknown; valid: boolean }[];
  }[];
  return groups
    .flatMap(({ tests }) => tests)
    .flatMap(({ data, valid }) => (typeof data === 'string' ? [{ data, valid }] : []));
}

const PEERS: Readonly<Record<string, Validator>> = {
  '@hyperjump/uri': (format, text) => hyperjump[CHECKS[format]](text),
  'fast-uri': (format, text) => {
    const { error, scheme } = fastUri.parse(text);
    return error === undefined && (format.endsWith('reference') || scheme !== undefined);
  },
};

export const formatSuite: Suite = {
  name: 'json-schema-formats: URIs and IRIs',
  floor: 87,
  run: (read) =>
    compare(
      (Object.keys(CHECKS) as Format[]).flatMap((format) =>
        formatCases(read, format).map((each) => ({ format, ...each })),
      ),
      (format: Format, text: string) => urikit[CHECKS[format]](text),
      PEERS,
      ({ format, data, valid }, isValid) => differs(isValid(format, data), valid),
    ),
};
