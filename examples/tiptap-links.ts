// Tiptap links what is typed and pasted, with urikit's finder. Run: npx tsx examples/tiptap-links.ts
import { GlobalRegistrator } from '@happy-dom/global-registrator';
import { combineTransactionSteps, Editor, getChangedRanges, Mark, Node } from '@tiptap/core';
import { Link } from '@tiptap/extension-link';
import type { MarkType } from '@tiptap/pm/model';
import { Plugin, type Transaction } from '@tiptap/pm/state';
import { linkifyParts } from 'urikit';

/** Links the words that the change between `from` and `to` has finished. */
function addLinks(tr: Transaction, type: MarkType, from: number, to: number): void {
  tr.doc.nodesBetween(Math.max(from - 1, 0), to, (node, position, parent) => {
    if (!node.text || parent?.type.spec.code) return;
    if (node.marks.some((mark) => mark.type === type || mark.type.spec.code)) return;
    let end = position;
    for (const part of linkifyParts(node.text, { defaultScheme: 'https' })) {
      end += part.text.length;
      // An earlier word may be one whose link the user has removed.
      if (part.type === 'link' && end <= to && !/\s/.test(tr.doc.textBetween(Math.min(end, from), from)))
        tr.addMark(end - part.text.length, end, type.create({ href: part.href }));
    }
  });
}

function autolink(type: MarkType): Plugin {
  return new Plugin({
    appendTransaction(transactions, before, { doc, tr }) {
      if (transactions.some((each) => each.getMeta('preventAutolink'))) return null;
      const isPaste = transactions.some((each) => each.getMeta('paste'));
      for (const { newRange } of getChangedRanges(combineTransactionSteps(before.doc, [...transactions]))) {
        const { from, to } = newRange;
        // `example.co` may be on its way to `example.com`, so typing waits for a space or a new line.
        const isFinished = /\s$/.test(doc.textBetween(from, to, '\n', '\n'));
        if (isPaste || isFinished) addLinks(tr, type, from, to);
      }
      return tr.docChanged ? tr : null;
    },
  });
}

const UrikitLink = Link.extend({
  addPasteRules: () => [],
  addProseMirrorPlugins() {
    return [...(this.parent?.() ?? []), autolink(this.type)];
  },
}).configure({ autolink: false, linkOnPaste: false, HTMLAttributes: { target: null, rel: null } });

// The rest stands in for a browser, Tiptap's StarterKit and a user.
GlobalRegistrator.register();
const editor = new Editor({
  extensions: [
    Node.create({ name: 'doc', topNode: true, content: 'paragraph+' }),
    Node.create({ name: 'paragraph', content: 'text*', renderHTML: () => ['p', 0] }),
    Node.create({ name: 'text' }),
    Mark.create({ name: 'code', code: true, renderHTML: () => ['code', 0] }),
    UrikitLink,
  ],
});

function type(text: string): void {
  for (const key of text) editor.view.dispatch(editor.state.tr.insertText(key));
}

type('See (example.com/a), README.md or example.org');
console.log(editor.getHTML());
editor.commands.splitBlock();
editor.view.pasteText('Ask jo@example.com about main.py');
editor.commands.setMark('code');
type(' example.net ');
console.log(editor.getHTML());
editor.destroy();
await GlobalRegistrator.unregister();
