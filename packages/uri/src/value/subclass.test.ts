import { describe, expect, test } from '@jest/globals';
import { Iri, Uri, UriNormalizer, UriResolver } from '../index.js';

describe.each([Uri, Iri])('a subclass of %p', (Base) => {
  test('with its own constructor changes to the right value', () => {
    class Api extends Base {
      constructor(path) {
        super(`https://api.example/${path}`);
      }
    }
    const changed = new Api('users').withQueryValue('x', 1).withHost('b.example').withAppendedPath('7');
    expect([changed.constructor, String(changed)]).toEqual([Api, 'https://b.example/users/7?x=1']);
    expect(UriNormalizer.normalize(new Api('%7e'))).toEqual(new Api('~'));
  });

  test('carries its public fields over, but works out anew those that follow from the URI', () => {
    class Page extends Base {
      depth = this.getPathSegments().length;
      constructor(text, title) {
        super(text);
        this.title = title;
      }
    }
    const { depth, title } = new Page('/a', 'Home').withPath('/a/b/c');
    expect([depth, title]).toEqual([3, 'Home']);
  });

  test('has its #private fields after a change', () => {
    class Tagged extends Base {
      #tag = 'x';
      #host;
      constructor(text) {
        super(text);
        this.#host = this.host;
      }
      label() {
        return `${this.#tag} ${this.#host}`;
      }
    }
    expect(new Tagged('http://a.example').withHost('b.example').label()).toBe('x b.example');
  });

  test('is what parse and fromParts give', () => {
    class Sub extends Base {}
    expect(Sub.parse('http://a.example')).toStrictEqual(new Sub('http://a.example'));
    expect(Sub.fromParts({ path: 'a b' })).toStrictEqual(new Sub('a%20b'));
    expect(Sub.parse('http://a b')).toBeNull();
  });

  test('has read-only parts', () => {
    class Sub extends Base {
      tag = 1;
    }
    expect(() => (new Sub('/a').withPath('/b').path = '/c')).toThrow(/read only/);
  });

  test('that checks its value guards each change', () => {
    class Secure extends Base {
      constructor(text) {
        super(text);
        if (this.scheme !== 'https') throw new RangeError('Not https');
        Object.freeze(this);
      }
    }
    const secure = new Secure('https://a.example');
    expect(String(secure.withPath('/b'))).toBe('https://a.example/b');
    expect(() => secure.withScheme('http')).toThrow('Not https');
    expect(() => secure.with({ scheme: 'ftp' })).toThrow('Not https');
    expect(() => Secure.fromParts({ scheme: 'ftp', host: 'a' })).toThrow('Not https');
  });

  test('that cannot be made again says why, until it has recreate', () => {
    class Signed extends Base {
      #key;
      constructor(text, key) {
        super(text);
        this.#key = key;
      }
      key() {
        return this.#key;
      }
    }
    class Needy extends Base {
      constructor({ site }) {
        super(site.toLowerCase());
      }
    }
    class Mended extends Signed {
      recreate(text) {
        return new Mended(text, this.key());
      }
    }
    expect(() => new Signed('/a', 'k').withPath('/b')).toThrow(/Signed.*#private field.*recreate/);
    expect(() => new Needy({ site: '//a' }).withPath('/b')).toThrow(/Needy.*its own arguments/);
    const mended = new Mended('/a', 'k').withPath('/b');
    expect([String(mended), mended.key()]).toEqual(['/b', 'k']);
  });

  test('may make other values in its constructor', () => {
    class Under extends Base {
      constructor(path) {
        super(UriResolver.resolve(new Base('https://a.example/v2/').withPort(81), path));
      }
    }
    expect(String(new Under('x').withFragment('f'))).toBe('https://a.example:81/v2/x#f');
  });
});

test('parse works apart from its class', () => {
  expect(['/a', 'http://a b'].map(Uri.parse)).toStrictEqual([new Uri('/a'), null]);
});
