// A subclass must behave the same whatever its author's compiler makes of it.
import { describe, expect, test } from '@jest/globals';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { Request } from './http.js';
import { Iri, Uri } from './index.js';

const VALUES = `
  class Page extends Base {
    depth = this.getPathSegments().length;
    parts = new Set(this.getPathSegments());
    places = new Map(this.getPathSegments().map((part, index) => [part, index]));
    where = () => this.path;
    view = { page: this };
    note;
    // A comment is no code: constructor(key) { this.#key = key; }
    #path = this.path;
    #label;
    constructor(text, title, format = (text) => text, label = 'link') {
      super(text);
      this.title = title;
      this.format = format;
      this.#label = label;
    }
    hidden() { return [this.#path, this.#label]; }
  }
  class Signed extends Base {
    #key;
    constructor(text, key) { super(text); this.#key = key; }
    key() { return this.#key; }
    recreate(text) { return new Signed(text, this.#key); }
  }
  const old = new Page('/a', 'Home', (text) => text + '!', 'mine');
  old.note = 'later';
  const page = old.withPath('/x').withPath('/b/c');
  report({
    fresh: [page.depth, Array.from(page.parts), page.places.get('c'), page.where(), page.view.page.path],
    carried: [page.title, page.format('hi'), page.note],
    hidden: [...page.hidden(), new Signed('/a', 'k').withPath('/b').key()],
  });`;

const MESSAGES = `
  class Titled extends Base {
    static #made = 0;
    serial = ++Titled.#made;
    constructor(title) { super('GET', '/a'); this.title = title; }
    static made() { return Titled.#made; }
  }
  class Note extends Base {
    #id;
    constructor(id) { super('GET', '/notes/' + id); this.#id = id; }
    id() { return this.#id; }
  }
  class Mended extends Note {
    recreate() { return new Mended(this.id()); }
  }
  const [titled, note, mended] = [new Titled('Home'), new Note(7), new Mended(7)].map((old) => old.withMethod('PUT'));
  report({ copied: [titled.title, titled.serial, Titled.made()], note, mended });`;

const builds = [['native', (code) => code]];
for (const target of ['es2022', 'es2020', 'es2015'])
  for (const useDefineForClassFields of [true, false]) {
    const name = `${target}, useDefineForClassFields ${useDefineForClassFields}`;
    const compilerOptions = { target, useDefineForClassFields };
    const esbuild = (code, minify) =>
      transformSync(code, { loader: 'ts', target, minify, format: 'iife', tsconfigRaw: { compilerOptions } })
        .code;
    const tsc = (code) => ts.transpileModule(code, { compilerOptions }).outputText;
    builds.push(
      [`esbuild, ${name}`, (code) => esbuild(code, false)],
      [`esbuild, minified, ${name}`, (code) => esbuild(code, true)],
      [`tsc, ${name}`, tsc],
      [`tsc, minified, ${name}`, (code) => esbuild(tsc(code), true)],
    );
  }

describe.each(builds)('%s', (_name, compile) => {
  function run(code, Base) {
    let result;
    new Function('Base', 'report', compile(code))(Base, (value) => (result = value));
    return result;
  }

  test.each([Uri, Iri])('a subclass of %p', (Base) => {
    expect(run(VALUES, Base)).toEqual({
      fresh: [2, ['b', 'c'], 1, '/b/c', '/b/c'],
      carried: ['Home', 'hi!', 'later'],
      hidden: ['/b/c', 'link', 'k'],
    });
  });

  test('a subclass of Request', () => {
    const { copied, note, mended } = run(MESSAGES, Request);
    expect(copied).toEqual(['Home', 1, 1]);
    expect([note.getMethod(), mended.getMethod(), mended.id()]).toEqual(['PUT', 'PUT', 7]);
    expect(() => note.id()).toThrow(/private/);
  });
});
