import { checkChoice } from '@urikit/uri/internal';
import { escapePattern } from '../patterns.js';
import { DecodedText } from './decoded-text.js';
import {
  type DocumentLink,
  Extractor,
  type ExtractorOptions,
  type DocumentContents,
  type Sighting,
} from './extractor.js';
import { decodeFormatting, type LinkCode } from './pod-formatting.js';
import { type PodParagraph, podParagraphs } from './pod-paragraphs.js';

/** The options of `PodExtractor`. */
export interface PodOptions extends ExtractorOptions {
  /** Look only inside `L<…>`. Default `false`. */
  linksOnly?: boolean;
  /** Whether to look in ordinary paragraphs. Default `true`. */
  textblock?: boolean;
  /** Whether to look in verbatim paragraphs, which are the indented ones. Default `true`. */
  verbatim?: boolean;
  /** Whether to look in commands, such as `=head1` and `=item`. Default `true`. */
  command?: boolean;
  /** With `false`, a link's `text` keeps a `<…>` or `<URL:…>` around it. Default `true`. */
  stripBrackets?: boolean;
}

/** What a link in POD has beside the fields of `DocumentLink`. */
export interface PodFields {
  /** The text with any `<…>` or `<URL:…>` around it. */
  readonly originalText: string;
  /** The paragraph in which the link stands. */
  readonly paragraph: PodParagraph;
}

/** One link that `PodExtractor` found. */
export type PodLink = DocumentLink & PodFields;

const FLAGS = { linksOnly: false, textblock: true, verbatim: true, command: true, stripBrackets: true };
/** How perlpodspec tells `L<https://…>` from `L<Some::Module>`. */
const URL_TARGET = /^\w+:[^:\s]\S*$/;
const STOP_COMMAND = /^=for\s+stop_uris\b/;
/** Repeated groups, back-references and many repeats: with these a document's pattern could take years. */
const MAY_NEVER_END = /\)[*+{]|\\[1-9k]|(?:[*+?{][^*+?{]*){5}/;

/** A pattern from `=for stop_uris`. One that is unsafe, or that only Perl can read, stands for its own text. */
function documentPattern(source: string): RegExp {
  try {
    return new RegExp(MAY_NEVER_END.test(source) ? escapePattern(source) : source);
  } catch {
    return new RegExp(escapePattern(source));
  }
}

function withBrackets(text: string, start: number, end: number): string {
  const opening = /<(?:URL:\s*)?$/i.exec(text.slice(Math.max(0, start - 16), start))?.[0];
  return opening !== undefined && text[end] === '>'
    ? text.slice(start - opening.length, end + 1)
    : text.slice(start, end);
}

function verbatimText(text: string, origin: number): { decoded: DecodedText; links: LinkCode[] } {
  const decoded = new DecodedText();
  decoded.append(text, origin);
  return { decoded, links: [] };
}

/**
 * The links in Perl's POD, after Pod::Extract::URI. It honours `=for stop_uris`, from that command on.
 *
 * A pattern of that command is taken as literal text if JavaScript cannot read it, or if it could run for very long.
 * The latter means that it has a repeated group, a back-reference, or five or more repeats.
 *
 * As in the Perl module, `uris` gives each link as it is written, and `stopUris` is tried against that text. With
 * `useCanonical`, both use the normal form instead.
 *
 * @example
 * new PodExtractor().uris('=pod\n\nSee L<the site|https://example.com/>.'); // => ['https://example.com/']
 */
export class PodExtractor extends Extractor<PodFields> {
  readonly #flags: typeof FLAGS;
  readonly #useCanonical: boolean;

  /** By default it looks in every kind of paragraph, and skips the Perl code around the POD. */
  constructor(options: PodOptions = {}) {
    super(options, { optionNames: Object.keys(FLAGS), maxLength: 32 * 1024 * 1024 });
    this.#flags = { ...FLAGS };
    for (const name of Object.keys(FLAGS) as (keyof typeof FLAGS)[]) {
      checkChoice(name, options[name], [true, false]);
      this.#flags[name] = options[name] ?? FLAGS[name];
    }
    this.#useCanonical = options.useCanonical === true;
  }

  protected override read(document: string): DocumentContents<PodFields> {
    const patterns: RegExp[] = [];
    const sightings = [...podParagraphs(document)].flatMap(([paragraph, offset]) => {
      if (STOP_COMMAND.test(paragraph.text)) {
        for (const source of paragraph.text.replace(STOP_COMMAND, '').match(/\S+/g) ?? [])
          patterns.push(documentPattern(source));
        return [];
      }
      const count = patterns.length;
      const isStopped = (name: string): boolean =>
        patterns.slice(0, count).some((pattern) => pattern.test(name));
      const found = this.#flags[paragraph.kind] ? this.#sightingsIn(paragraph, offset) : [];
      return found.map((sighting) => ({ ...sighting, isStopped }));
    });
    return { sightings };
  }

  /** As in Perl, a link is named by its text unless the canonical form is asked for. */
  protected override nameOf(link: DocumentLink): string {
    return this.#useCanonical ? super.nameOf(link) : link.text;
  }

  #sightingsIn(paragraph: PodParagraph, origin: number): Sighting<PodFields>[] {
    const isVerbatim = paragraph.kind === 'verbatim';
    const { decoded, links } = (isVerbatim ? verbatimText : decodeFormatting)(paragraph.text, origin);
    const sightings: Sighting<PodFields>[] = [];
    // For each character, the kind of `L<…>` that it is in.
    const within = new Uint8Array(links.length === 0 ? 0 : decoded.text.length);
    const [OTHER_LINK, URL_LINK] = [1, 2];
    for (const { start, target, end } of links) {
      const text = decoded.text.slice(target, end).replaceAll('\0', '').trim();
      const isUrl = URL_TARGET.test(text);
      within.fill(isUrl ? URL_LINK : OTHER_LINK, start, end);
      const offset = decoded.originOf(target + decoded.text.slice(target, end).search(/[^\s\0]/));
      if (isUrl) sightings.push({ offset, text, kind: 'link', extra: { originalText: text, paragraph } });
    }
    for (const { uri, text, start, end, offset } of this.findIn(decoded)) {
      if (within[start] === URL_LINK || (this.#flags.linksOnly && within[start] !== OTHER_LINK)) continue;
      const originalText = withBrackets(decoded.text, start, end);
      const kind = isVerbatim ? 'code' : 'text';
      sightings.push({
        offset,
        uri,
        text: this.#flags.stripBrackets ? text : originalText,
        kind,
        extra: { originalText, paragraph },
      });
    }
    return sightings;
  }
}
