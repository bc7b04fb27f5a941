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

  test('loses an argument in a #private field, or fails without one, until it has recreate', () => {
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
    expect(new Signed('/a', 'k').withPath('/b').key()).toBeUndefined();
    expect(() => new Needy({ site: '//a' }).withPath('/b')).toThrow(/Needy.*its own arguments/);
    const mended = new Mended('/a', 'k').withPath('/b');
    expect([String(mended), mended.key()]).toEqual(['/b', 'k']);
  });

  test('keeps an object that only looks like the default, and a collection that was filled later', () => {
    class Session {
      #user;
      constructor(user) {
        this.#user = user;
      }
      user() {
        return this.#user;
      }
    }
    class Page extends Base {
      tags = new Set();
      constructor(text, session = new Session('guest')) {
        super(text);
        this.session = session;
      }
    }
    const page = new Page('/a', new Session('jo'));
    page.tags.add('new');
    const { session, tags } = page.withPath('/b');
    expect([session.user(), [...tags]]).toEqual(['jo', ['new']]);
  });

  test.each([() => [], () => ({}), () => new Set(), () => new Map(), () => ({ seen: [] })])(
    'keeps an argument that is as empty as its default: %s',
    (empty) => {
      const log = empty();
      class Traced extends Base {
        constructor(text, given = empty()) {
          super(text);
          this.log = given;
        }
      }
      expect(new Traced('/a', log).withPath('/b').log).toBe(log);
    },
  );

  test('keeps a function that differs from the default in its name, or in its number of parameters', () => {
    class Page extends Base {
      constructor(text, format = (title) => title) {
        super(text);
        this.format = format;
      }
    }
    const [format, shout] = [{ format: (title, mark) => title + mark }.format, (title) => `${title}!`];
    expect(new Page('/a', format).withPath('/b').format).toBe(format);
    expect(new Page('/a', shout).withPath('/b').format).toBe(shout);
  });

  test('makes its own functions anew, but keeps an object of a class that has some', () => {
    class Logger {
      write = () => undefined;
    }
    class Page extends Base {
      actions = { where: () => this.path };
      constructor(text, logger = new Logger()) {
        super(text);
        this.logger = logger;
      }
    }
    const logger = new Logger();
    const page = new Page('/a', logger).withPath('/b');
    expect(page.actions.where()).toBe('/b');
    expect(page.logger).toBe(logger);
  });

  test('that is frozen gets a field anew which cannot carry over but looks the same', () => {
    class Frozen extends Base {
      tags = [];
      constructor(text) {
        super(text);
        Object.freeze(this);
      }
    }
    expect(new Frozen('/a').withPath('/b').tags).toEqual([]);
  });

  test('says so if a field cannot carry over', () => {
    class Frozen extends Base {
      constructor(text, title) {
        super(text);
        Object.freeze(Object.assign(this, { title }));
      }
    }
    expect(() => new Frozen('/a', 'Home').withPath('/b')).toThrow(/Frozen.*title is read-only.*recreate/);
  });

  test('may parse and make changes in its constructor', () => {
    class Page extends Base {
      depth = this.getPathSegments().length;
      home = Page.parse('/');
      parent = this.withPath('/up');
      constructor(text) {
        super(Page.parse(text) ?? 'about:blank');
      }
    }
    const page = new Page('/a').withPath('/b/c');
    expect([page, page.depth, page.home, page.parent].map(String)).toEqual(['/b/c', '2', '/', '/up']);
    expect(page).toBeInstanceOf(Page);
  });

  test('may take only some text, but any value', () => {
    class Api extends Base {
      constructor(input) {
        if (typeof input === 'string' && !input.startsWith('/')) throw new RangeError('No path');
        super(typeof input === 'string' ? `https://api.example${input}` : input);
      }
    }
    expect(String(new Api('/a').withFragment('f'))).toBe('https://api.example/a#f');
  });

  test.each([(uri) => uri.withFragment('again'), (uri) => uri, String, () => undefined])(
    'may have a recreate for another purpose: %s',
    (other) => {
      class Sub extends Base {
        recreate() {
          return other(this);
        }
      }
      expect(new Sub('/a').withPath('/b')).toStrictEqual(new Sub('/b'));
    },
  );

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
