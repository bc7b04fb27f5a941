import { linkifyHtml } from 'urikit/documents';
import { growth, type Job, repeated } from '../job.js';

export const linkifyHtmlJob: Job = growth('growth: linkifyHtml', (html) => linkifyHtml(html).length, {
  'paragraphs with links': repeated('<p>See <b>this</b> at https://example.com/?a=1&amp;b=2.</p>'),
  'nested blocks': repeated('<div>a.com '),
  'nested tables': repeated('<table><td>a.com '),
  'stray end tags in deep SVG': repeated('<g></x>', '<svg>'),
  'one link cut by many tags': repeated('a<b>', 'https://example.com/'),
  'one tag with many attributes': repeated('a=b ', '<p '),
  entities: repeated('&amp;&x'),
  'an open comment': repeated('<!--a'),
  'an open script': repeated('<!--<script>', '<script>'),
  'open noscripts': repeated('<noscript>'),
  'open CDATA sections': repeated('<![CDATA[>', '<svg>'),
});
