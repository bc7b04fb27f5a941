import { expect, test } from '@jest/globals';
import { codeOf } from '../../../uri/src/testing/errors.js';
import { anchorsOf, outlineOf } from './anchors.js';

test.each([
  [
    'markdown',
    '# A b #\r\n\r\nA b\r\n---\r\n> ## a-b\n<h2>A <i>b</i></h2>',
    ['a-b', 'a-b-1', 'a-b-2', 'a-b-3'],
  ],
  ['markdown', '# `a<b>` _c_ __d__ e_f ~~g~~ \\_h', ['ab-c-d-e_f-g-_h']],
  ['markdown', '# [A](b) [c][d] [e][f] <http://g>\n\n[d]: h', ['a-c-ef-httpg']],
  ['markdown', '# Q &amp; Ä\n# 🎉 New\n# :tada: Old\n# ![a](b) C', ['q--ä', '-new', 'tada-old', '-c']],
  ['markdown', '# <a name="Old"></a>New <!-- a --><sup id=b>2</sup>', ['Old', 'b', 'new-2']],
  ['markdown', '\ufeff---\n# note\ntitle: A\n---\n# B', ['b']],
  ['markdown', '---\nA\n---\n```\n# b\n```\n`<a id=c>`\n\n    # d', ['a']],
  ['markdown', '[^A]: b', ['fn-a', 'fnref-a', 'user-content-fn-a', 'user-content-fnref-a']],
  ['markdown', '# A {#b}\n# C {: .d #e f=g }\n\nh {#i}', ['b', 'a-b', 'e', 'c--d-e-fg-']],
  ['mdx', '# A {#b}\n# C {/* #d */}\n<E id="f">\n      ## G\n</E>', ['f', 'b', 'd', 'g']],
  ['html', '<h1>A</h1><p ID="b&amp;C"><a name=d></a><input name=e><!-- <p id=f> -->', ['b&C', 'd']],
])('%s: %j', (format, document, want) => {
  expect([...anchorsOf(outlineOf(document, format), format)]).toEqual(want);
});

test.each([
  ['markdown', `<a${' b'.repeat(4e6)}>`],
  ['html', `<style>url("${'\\a'.repeat(6e6)}")</style>`],
])('%s with millions of parts is too large', (format, document) => {
  expect(codeOf(() => outlineOf(document, format))).toBe('too-large');
});
