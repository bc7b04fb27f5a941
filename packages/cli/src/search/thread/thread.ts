import type { DocumentLink } from '@urikit/find/documents';
import type { Dialect, Outline } from '@urikit/find/pages';
import { Uri } from '@urikit/uri';
import type { Listeners, Reading } from '../extractors.js';
import type { Finding } from './tasks.js';
import { performInThread } from './worker.js';

function* linksAmong(findings: readonly Finding[], listeners: Listeners): Generator<DocumentLink> {
  for (const finding of findings) {
    if ('link' in finding) yield { ...finding.link, uri: new Uri(finding.link.uri) };
    else if ('invalid' in finding) listeners.onInvalid?.(...finding.invalid);
    else if ('template' in finding) listeners.onTemplate?.(finding.template);
  }
}

export async function* linksInThread(
  document: string,
  reading: Reading,
  listeners: Listeners,
): AsyncGenerator<Iterable<DocumentLink>> {
  for await (const batch of performInThread({ document, reading })) yield linksAmong(batch, listeners);
}

export async function outlineInThread(document: string, outlineAs: Dialect | 'html'): Promise<Outline> {
  for await (const [finding] of performInThread({ document, outlineAs }))
    if (finding !== undefined && 'outline' in finding) return finding.outline;
  throw new Error('its thread ended without an answer');
}
