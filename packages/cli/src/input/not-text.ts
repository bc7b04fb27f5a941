import { extname } from 'node:path';
import libraries from '../libraries.cjs';
import { markedEncoding } from './encodings.js';

/** A kind of file, a command that writes its text to standard output, and the format of that text. */
type Kind = readonly [name: string, converter: string, format?: string];

const WORD: Kind = ['a Word document', 'pandoc -f docx -t html FILE', 'html'];
const WORKBOOK: Kind = ['a workbook', 'xlsx2csv --all --hyperlinks FILE', 'csv'];
const OPEN_DOCUMENT: Kind = ['an OpenDocument file', 'unzip -p FILE content.xml', 'xml'];
const SLIDES: Kind = ['a presentation', "unzip -p FILE 'ppt/slides/*'", 'xml'];
const BOOK: Kind = ['an EPUB book', 'pandoc -f epub -t html FILE', 'html'];
const PDF: Kind = ['a PDF', 'pdftotext FILE -'];
const TAR: Kind = ['a tar archive', 'tar -xOf FILE'];
const MEDIA: Kind = ['an image, a font or media', 'exiftool FILE'];
const UNKNOWN: Kind = ['binary data', 'strings FILE'];

/** These are all ZIP archives. The name of an early member or the extension tells them apart. */
const ZIPPED: readonly (readonly [member: RegExp, extension: RegExp, Kind])[] = [
  [/word\/(?:document|_rels)/, /^\.do[ct][xm]$/, WORD],
  [/xl\/(?:work|_rels)/, /^\.xl[st][xm]$/, WORKBOOK],
  [/ppt\/(?:slide|presentation|_rels)/, /^\.pp[st][xm]$/, SLIDES],
  [/mimetypeapplication\/vnd\.oasis/, /^\.od[tspg]$/, OPEN_DOCUMENT],
  [/mimetypeapplication\/epub/, /^\.epub$/, BOOK],
];

/** How files start, as Latin-1. Some of these may go on like text for a long while. */
const SIGNATURES: readonly (readonly [RegExp, Kind])[] = [
  [/^(?:\xef\xbb\xbf)?\s{0,64}%PDF-\d/, PDF],
  [/^PK(?:\x03\x04|\x05\x06)/, ['a ZIP archive', 'unzip -p FILE']],
  [/^\xd0\xcf\x11\xe0/, ['an old Office file', 'strings -e l FILE']],
  [/^[^]{257}ustar(?:\0| {2}\0)/, TAR],
  [/^BZh\d1AY&/, ['bzip2 data', 'bzip2 -dc FILE']],
  [/^\xfd7zXZ\0/, ['xz data', 'xz -dc FILE']],
  [/^\x28\xb5\x2f\xfd/, ['Zstandard data', 'zstd -dc FILE']],
  [/^SQLite format 3\0/, ['an SQLite database', 'sqlite3 FILE .dump']],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a[^]{0,7}\0)/, MEDIA],
];
const SIGNATURE_BYTES = 512;

/** How more images, fonts and media start. Text may start so too, so these count only in binary data. */
const MEDIA_START =
  /^(?:RIFF|[^]{4}ftyp|BM|II\*\0|MM\0\*|wOF[F2]|OTTO|\0\x01\0\0\0|ID3|OggS|fLaC|\x1aE\xdf\xa3)/;
const MEDIA_TYPE = /^(?:image|font|audio|video)\/|fontobject$/;

/** The control codes that no terminal's log has. NUL is not among them: a crash or a rotation leaves it in a log. */
const CONTROL_CODE = /[\x01-\x06\x10-\x19\x1c-\x1f]/g;
/** In compressed data about one byte in 13 is such a code, and in programs more. */
const MAX_CONTROL_SHARE = 1 / 50;
/** A catalogue or a library is mostly strings, but has this many control codes and runs of NULs all the same. */
const MANY = 16;

/** Without a NUL it is text, whatever else it has: some logs and exports put a control code between their fields. */
function looksBinary(start: Buffer, encoding: string | undefined): boolean {
  if (!start.includes(0) || /^(?:utf-?(?:16|32)|ucs)/i.test(encoding ?? markedEncoding(start) ?? ''))
    return false;
  const pieces = start.toString('latin1').split(/\0+/);
  const rest = pieces.join('');
  const codes = rest.match(CONTROL_CODE)?.length ?? 0;
  return codes > rest.length * MAX_CONTROL_SHARE || (codes >= MANY && pieces.length > MANY);
}

function isMedia(name: string, head: string): boolean {
  return MEDIA_START.test(head) || MEDIA_TYPE.test(libraries.mimeTypes().lookup(extname(name)) || '');
}

function kindOf(name: string, start: Buffer, encoding: string | undefined): Kind | undefined {
  const head = start.toString('latin1', 0, SIGNATURE_BYTES);
  const signed = SIGNATURES.find(([signature]) => signature.test(head))?.[1];
  if (signed === undefined) {
    if (!looksBinary(start, encoding)) return undefined;
    return isMedia(name, head) ? MEDIA : UNKNOWN;
  }
  if (!head.startsWith('PK')) return signed;
  const zipped =
    ZIPPED.find(([, extension]) => extension.test(extname(name).toLowerCase())) ??
    ZIPPED.find(([member]) => member.test(start.toString('latin1')));
  return zipped?.[2] ?? signed;
}

export interface NotText {
  /** Media have no links. A PDF or a tar archive has some in its plain bytes, and all else hides them. */
  readonly links: 'none' | 'some-plain' | 'hidden';
  /** Such as `a PDF`. */
  readonly what: string;
  /** A sentence on how to get at its text. */
  readonly advice: string;
}

/** What an input is, if its start shows that it is not text. */
export function notText(name: string, start: Buffer, encoding: string | undefined): NotText | undefined {
  const kind = kindOf(name, start, encoding);
  if (kind === undefined) return undefined;
  const [what, converter, format] = kind;
  const reader = format === undefined ? 'urifind' : `urifind --format ${format}`;
  return {
    links: kind === MEDIA ? 'none' : kind === PDF || kind === TAR ? 'some-plain' : 'hidden',
    what,
    advice: `Pipe it through a converter, as in: ${converter} | ${reader}`,
  };
}
