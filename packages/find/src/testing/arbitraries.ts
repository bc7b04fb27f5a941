import { madeOf } from '../../../uri/src/testing/arbitraries.js';

// prettier-ignore
export const proseWithLinks = madeOf([
  'http://', 'https://example.com', 'https://example.com/', 'HTTP://a.b/', 'git+ssh://', 's3://', 'mailto:', 'tel:', 'data:,',
  'www.', 'example', '.com', '.org', '.md', 'jo@', '10.0.0.1', 'a', 'B', '5550', ':', ':80', '/', '?', '#', '=', '&', '.', ',',
  '-', '_', '*', ' ', ' ', '\n', '\r\n', '(', ')', '[', ']', '<', '>', '<URL:', '"', "'", '|', '“', '”', '。', '（', '）',
  '中文', 'é', '😀', '𠮷', '\x1b[1m', '\\n', '%', '\ud83d', '&gt;', '&', ';', '{', '}', '.info', ' = ', 'version ', 'a,b\n', '="', '\x03', '~',
], 16);
