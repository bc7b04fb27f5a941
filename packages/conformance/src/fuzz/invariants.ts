import type { Target } from './target.js';
import { documentsTarget } from './targets/documents.js';
import { finderTarget } from './targets/finder.js';
import { messageTarget } from './targets/message.js';
import { templateTarget } from './targets/template.js';
import { uriTarget } from './targets/uri.js';

const TARGETS: Readonly<Record<string, Target>> = {
  uri: uriTarget,
  template: templateTarget,
  finder: finderTarget,
  message: messageTarget,
  documents: documentsTarget,
};

export const INVARIANTS: Target = Object.fromEntries(
  Object.entries(TARGETS).flatMap(([parser, target]) =>
    Object.entries(target).map(([name, property]) => [`${parser}: ${name}`, property]),
  ),
);
