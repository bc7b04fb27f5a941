// `./zod` must fail to load, with an error that holds the argument.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const saysWhy = ({ message }) => message.includes(process.argv[2]);
assert.throws(() => createRequire(import.meta.url)('urikit-core/zod'), saysWhy);
await assert.rejects(import('urikit-core/zod'), saysWhy);
