// Terms from a file as people save it: text or Markdown in any encoding, or .docx.
import { equalBytes, utf8, utf8Length } from '../encoding/bytes.ts';
import { decodeUnicode } from '../encoding/unicode-file.ts';
import { hasSeparator } from '../protocol/encodings.ts';
import { LIMITS } from '../protocol/limits.ts';
import { ChirographError } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { decodeAs, guessCodePage } from './code-pages.ts';
import { readDocx } from './docx/document.ts';
import { say } from './messages.ts';

export interface TermsText {
  readonly title: string;
  readonly details: string;
  /** The code page, when it had to be guessed or was given. */
  readonly encoding?: string;
  /** What the operator should check before signing. */
  readonly warnings: readonly Message[];
}

const MAX_TITLE = 1000;

/** The first line that holds text is the title, and the rest are the details. */
export function readTermsFile(name: string, bytes: Uint8Array, encoding?: string): TermsText {
  // Its zip file starts with this member, unpacked (OpenDocument 1.3, part 2, section 3.3).
  if (startsWith(bytes.subarray(30), utf8('mimetypeapplication/vnd.oasis.opendocument')))
    throw new ChirographError(say('openDocument'));
  const { text, ...found } = startsWith(bytes, utf8('PK\x03\x04'))
    ? readDocx(bytes)
    : readText(bytes, encoding);
  const lines = text.split(/\r\n|[\n\r\f\x85\u2028\u2029]/).map((line) => line.trimEnd());
  const line = lines.findIndex(hasSeparator) + 1;
  if (line > 0) throw new ChirographError(say('separator', { line }));

  const body = /\.(md|markdown)$/i.test(name) ? plainFromMarkdown(lines) : lines;
  const first = body.findIndex(Boolean);
  const title = body[first]?.trim();
  const details = body
    .slice(first + 1)
    .join('\n')
    .replace(/^\n+/, '')
    .trimEnd();
  if (!title) throw new ChirographError(say('empty'));
  if (
    utf8Length(title) + utf8Length(details) > LIMITS.terms + MAX_TITLE ||
    utf8Length(details) > LIMITS.terms
  ) {
    throw new ChirographError(say('tooLarge'));
  }
  if (utf8Length(title) > MAX_TITLE) throw new ChirographError(say('titleTooLong'));
  return { title, details, ...found };
}

function readText(
  bytes: Uint8Array,
  encoding?: string,
): { text: string } & Omit<TermsText, 'title' | 'details'> {
  if (startsWith(bytes, utf8('%PDF-'))) throw new ChirographError(say('isPdf'));
  if (startsWith(bytes, utf8('{\\rtf'))) throw new ChirographError(say('richText'));
  if (startsWith(bytes, Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0))) throw new ChirographError(say('oldWord'));
  // No encoding spends more than four bytes on a byte of UTF-8, and CRLF doubles a line end.
  if (bytes.length > 8 * LIMITS.terms) throw new ChirographError(say('tooLarge'));

  const unicode = encoding === undefined ? tryUnicode(bytes) : undefined;
  if (unicode !== undefined) return { text: checkedText(unicode), warnings: [] };
  if (encoding === undefined) refuseDamagedUtf8(bytes);
  const used = encoding ?? guessCodePage(bytes);
  const text = checkedText(decodeAs(bytes, used));
  if (text.includes('\ufffd'))
    throw new ChirographError(encoding ? say('wrongEncoding', { encoding }) : say('notText'));
  return { text, encoding: used, warnings: encoding ? [] : [say('guessedEncoding', { encoding: used })] };
}

function tryUnicode(bytes: Uint8Array): string | undefined {
  try {
    return decodeUnicode(bytes);
  } catch {
    return undefined;
  }
}

/** Text in a code page is seldom valid UTF-8 by chance. Text that mostly is has a stray byte, and no guess would mend it. */
function refuseDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  const stray = text.split('\ufffd').length - 1;
  if (text.replace(/[\0-\x7f\ufffd]+/g, '').length < 2 * stray || text.includes('\0')) return;
  throw new ChirographError(
    say('strayByte', { line: text.slice(0, text.indexOf('\ufffd')).split('\n').length }),
  );
}

/** DOS editors end a file with Ctrl-Z, and some tools write the byte-order mark twice. */
function checkedText(text: string): string {
  if (text.includes('\0')) throw new ChirographError(say('notText'));
  return text.replace(/^\ufeff+/, '').replace(/\x1a$/, '');
}

/**
 * Signed terms are plain text. Only marks that cannot mean anything else are dropped: those of headings and of
 * bold words. A full Markdown reader would renumber clauses, and turn 2*3*4 into 234.
 */
function plainFromMarkdown(lines: string[]): string[] {
  return lines
    .filter((line, index) => !(/^(=+|-{3,})$/.test(line) && lines[index - 1]))
    .map((line) =>
      line.replace(/^#{1,6}[ \t]+/, '').replace(/(?<![\w*])\*\*([^\s*][^*]{0,500})\*\*(?![\w*])/g, '$1'),
    );
}

const startsWith = (bytes: Uint8Array, magic: Uint8Array) =>
  equalBytes(bytes.subarray(0, magic.length), magic);
