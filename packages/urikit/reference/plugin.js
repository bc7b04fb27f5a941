// Arranges the site: the pages by their folders and headings, and the three main classes before all other exports.
import { Comment, CommentTag, Converter, ReflectionKind } from 'typedoc';

const MAIN_CLASSES = ['Uri', 'Finder', 'Route'];
const FOLDERS = { guides: 'Guides', migrating: 'Migrating', contributing: 'Contributing' };

function putInGroup(reflection, group) {
  reflection.comment ??= new Comment();
  reflection.comment.blockTags.push(new CommentTag('@group', [{ kind: 'text', text: group }]));
}

export function load({ converter }) {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const page of project.documents ?? []) {
      page.frontmatter.group = FOLDERS[page.name.split('/')[0]] ?? 'Reference';
      page.name = /^# (.+)/.exec(Comment.combineDisplayParts(page.content))?.[1] ?? page.name;
    }
    for (const each of project.getReflectionsByKind(ReflectionKind.Class)) {
      if (MAIN_CLASSES.includes(each.name)) putInGroup(each, 'Start here');
      else if (each.name.endsWith('Error')) putInGroup(each, 'Errors');
    }
  });
}
