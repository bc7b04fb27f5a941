import { beforeAll, expect, test } from '@jest/globals';
import type { Reports } from '../report/report.js';
import { build } from '../testing/packages.js';
import { findBreaks } from './breaks.js';

const RELEASED = `
  declare abstract class Base { #private; readonly port: number; without(...keys: string[]): this; }
  export declare class Uri extends Base {
    constructor(input?: string | Uri);
    static parse(input: string | null): Uri | null;
    static readonly SORT = 1;
    json(): Promise<unknown>;
    label: string;
  }
  export declare abstract class Reader {
    protected constructor(limit: number);
    protected abstract read(text: string): Reading;
    protected trim(text: string): string | null;
  }
  declare abstract class Shape { protected constructor(); protected abstract grow(): void; area(): number; }
  export type { Shape };
  interface Reading { offset: number }
  export declare class KitError<Code extends string = string> { readonly code: Code; toJSON(): { code: Code } }
  export declare class IoError extends KitError<'io' | 'closed'> {}
  export type Kind = 'link' | 'image';
  export interface Segment { type: 'text' | 'uri'; text: string }
  export interface Link { kind: Kind; uri: Uri; title?: string }
  export interface Options { retry?: boolean | { limit?: number }; mode?: 'a' | 'b'; onLink?: (link: Link) => void }
  export interface Handler { handle(uri: Uri): string }
  export declare function find(text: string, options?: Options): Promise<Link[]>;
  export declare function defaults(): Options;
  export declare function split(text: string, handler?: Handler): Segment[];
  export declare function first<T extends string | Uri>(items: T[]): T;
  export declare function hash(raw: true): Uint8Array;
  export declare function hash(raw?: false): string;
  export declare const Utils: { copy(source: string | Uri, max?: number): void };
`;

let released: Reports;
beforeAll(async () => {
  released = (await build(RELEASED)).reports;
});

async function breaksAfter(from: string, to: string): Promise<string> {
  expect(RELEASED).toContain(from);
  const { manifest, reports } = await build(RELEASED.replaceAll(from, to));
  return findBreaks(manifest, released, reports).join('\n');
}

// prettier-ignore
test.each([
  ['a function is gone', 'function split', 'function divide', 'split is gone'],
  ['a type is renamed', 'Segment', 'Piece', 'Segment is gone'],
  ['a class is only a type', 'export declare class IoError', 'export type { IoError }; declare class IoError', 'new IoError:'],
  ['a member of a class that is only a type changes', 'area(): number', 'area(): string', 'Shape.area:'],
  ['an inherited member is gone', 'readonly port: number;', '', 'Uri.port is gone'],
  ['a static member is gone', 'static readonly SORT = 1;', '', 'Uri.SORT is gone'],
  ['a constant has another value', 'SORT = 1', 'SORT = 2', 'Uri.SORT:'],
  ['a hook is gone', 'protected trim', 'protected cut', 'Reader.trim is gone'],
  ['a hook is private', 'protected trim', 'private trim', 'Reader.trim:'],
  ['a method is protected', 'json()', 'protected json()', 'Uri.json:'],
  ['a constructor is protected', 'constructor(input', 'protected constructor(input', 'new Uri:'],
  ['a class is abstract', 'declare class Uri', 'declare abstract class Uri', 'new Uri:'],
  ['a property is read-only', 'label:', 'readonly label:', 'Uri.label:'],
  ['a class has another base', "extends KitError<'io' | 'closed'> {}", '{}', 'no longer extends KitError'],
  ['a method takes less', 'input: string | null', 'input: string', 'Uri.parse:'],
  ['a constructor takes less', 'input?: string | Uri', 'input?: string', 'new Uri:'],
  ['a protected constructor takes less', 'limit: number', 'limit: 1', 'new Reader:'],
  ["an object's method takes less", 'source: string | Uri', 'source: string', 'Utils:'],
  ['a type parameter takes less', 'T extends string | Uri', 'T extends string', 'first:'],
  ['a type parameter has no default', 'string = string', 'string', 'KitError:'],
  ['an overload is gone', 'export declare function hash(raw: true): Uint8Array;', '', 'hash:'],
  ['a parameter is required', 'options?:', 'options:', 'find:'],
  ['a required parameter is new', 'json()', 'json(schema: object)', 'Uri.json:'],
  ['a last parameter is gone', ', max?: number', '', 'Utils.copy(max) is gone'],
  ['a nested option is gone', 'limit?: number', 'limit_?: number', 'retry.limit is gone'],
  ['an option takes less', 'retry?: boolean |', 'retry?:', 'Options:'],
  ['an option loses a choice', "'a' | 'b'", "'a'", "mode no longer has 'b'"],
  ['a function takes fewer options', 'options?: Options', "options?: Omit<Options, 'mode'>", 'find(options).mode is gone'],
  ['a required option is new', 'Options {', 'Options { base: string;', 'Options:'],
  ['a callback must return more', '=> void', '=> boolean', 'Options:'],
  ['an interface to implement has more', 'Handler {', 'Handler { close(): void;', 'split:'],
  ['an abstract member is new', 'protected trim', 'abstract close(): void; protected trim', 'a subclass of Reader:'],
  ['a hook must return more', 'offset: number', 'offset: number; end: number', 'Reader.read:'],
  ['a hook may return less', 'trim(text: string): string | null', 'trim(text: string): string', 'Reader.trim:'],
  ['a result may be null', 'Segment[]', 'Segment[] | null', 'split:'],
  ['a result is any', 'Segment[]', 'any', 'split() is now any'],
  ['a result loses an optional field', 'title?: string', '', 'title is gone'],
  ["a result's field is optional", 'uri: Uri;', 'uri?: Uri;', 'find:'],
  ['a result is no longer this', 'string[]): this', 'string[]): Uri', 'Uri.without:'],
  ['an error code is gone', "'io' | 'closed'", "'io'", "no longer has 'closed'"],
  ['a kind is gone', "'link' | 'image'", "'link'", "no longer has 'image'"],
  ['a kind is any string', "'link' | 'image'", 'string', "no longer has 'image'"],
])('it is a break if %s', async (_, from, to, message) => {
  expect(await breaksAfter(from, to)).toContain(message);
});

// prettier-ignore
test.each([
  ['a function is new', 'export type Kind', 'export declare function more(): void; export type Kind'],
  ['a class has new members', 'label: string;', 'label: string; private x; protected y(): void; static z: 1; equals(other: Uri): boolean;'],
  ['parameters are renamed', '(text:', '(source:'],
  ['an unexported base is renamed', 'Base', 'Reference'],
  ['an unexported type is renamed', 'Reading', 'Sighting'],
  ['a parameter takes more', 'keys: string[]', 'keys: (string | RegExp)[]'],
  ['a parameter is optional', 'parse(input:', 'parse(input?:'],
  ['an optional parameter is new', 'max?: number', 'max?: number, signal?: object'],
  ['an optional option is new', 'Options {', 'Options { base?: string;'],
  ['an option that is also handed back has a new choice', "'a' | 'b'", "'a' | 'b' | 'c'"],
  ['a result has a new field', 'Link {', 'Link { line: number;'],
  ['a result is never null', '): Uri | null', '): Uri'],
  ['an overload is new', 'json()', 'json<T>(schema: { output: T }): Promise<T>; json()'],
  ['a factory is generic over its instance', 'parse(input: string | null): Uri', 'parse<T>(this: new () => T, input: string | null): T'],
  ['a factory is generic over its class', 'parse(input: string | null): Uri', 'parse<T extends typeof Uri>(this: T, input: string | null): InstanceType<T>'],
  ['an error code is new', "'io' | 'closed'", "'io' | 'closed' | 'busy'"],
  ['a kind is new', "'link' | 'image'", "'link' | 'image' | 'code'"],
  ['an interface is split into variants', "interface Segment { type: 'text' | 'uri'; text: string }", "type Segment = { type: 'text'; text: string } | { type: 'uri'; text: string; uri: Uri };"],
])('it is no break if %s', async (_, from, to) => {
  expect(await breaksAfter(from, to)).toBe('');
});
