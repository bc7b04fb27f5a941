// A message that keeps an argument in a #private field can be changed. The field then has its value, or throws when it is read.
import assert from 'node:assert/strict';
import { Request } from 'urikit/http';

class GetUser extends Request {
  #id;
  constructor(id) {
    super('GET', `https://example.com/users/${id}`);
    this.#id = id;
  }
  get id() {
    return this.#id;
  }
}
assert.equal(new GetUser(7).withHeader('Accept', 'text/html').getHeaderLine('Accept'), 'text/html');
let id = 7;
try {
  id = new GetUser(7).withHeader('Accept', 'text/html').id;
} catch {
  // A field that throws when it is read is allowed, and one with a wrong value is not.
}
assert.equal(id, 7);
