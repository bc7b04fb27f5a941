// Each package's plugin must fit the types of the project's own markdown-it.
import markdownIt from 'markdown-it';
import * as core from 'urikit-core/markdown-it';
import * as full from 'urikit/markdown-it';

// The types of version 14 let `use` take any options, so a direct call shows more.
full.markdownItLinks(markdownIt().use(core.markdownItLinks));
console.log(markdownIt().use(full.markdownItLinks, { rel: 'me' }).renderInline('*example.com*'));
console.log(
  markdownIt()
    .use(core.markdownItLinks, { rel: () => 'me' })
    .renderInline('*example.com*'),
);

// @ts-expect-error If the types were lost on the way, this would compile.
export const wrong = () => core.markdownItLinks(markdownIt(), { rel: 1 });
