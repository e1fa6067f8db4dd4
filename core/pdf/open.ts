// Opens a PDF that Chirograph is said to have made, and takes attachments out of it.
import { ChirographError } from '../text/error.ts';
import { unpack } from './file/filters.ts';
import type { Stream } from './file/objects.ts';
import { hasEndMark, headerOffset, PdfFile } from './file/pdf-file.ts';
import { latin1 } from './file/strings.ts';
import { BUDGETS, MOST_PDF_BYTES } from './limits.ts';
import { say } from './messages.ts';

/** By content, never by name. A record may quote a PDF's header, but starts with a brace. */
export function isPdf(bytes: Uint8Array): boolean {
  const header = headerOffset(bytes);
  return header >= 0 && !/^(\xef\xbb\xbf)?\s*\{|^CHIRO/.test(latin1(bytes, 0, header));
}

export function openPdf(bytes: Uint8Array): PdfFile {
  if (bytes.length > MOST_PDF_BYTES)
    throw new ChirographError(say('tooLarge', { megabytes: MOST_PDF_BYTES / 1e6 }));
  if (isPdf(bytes) && !hasEndMark(bytes)) throw new ChirographError(say('cutOff'));
  try {
    return new PdfFile(bytes, BUDGETS.signedPdf);
  } catch (cause) {
    const locked = cause instanceof ChirographError && cause.code === say('password').code;
    throw locked ? new ChirographError(say('locked'), { cause }) : cause;
  }
}

/** A plainly packed stream stays unpacked, which spares the check of the pages from doing it again. */
export function contentsOf(file: PdfFile, stream: Stream, limit: number): Uint8Array {
  const { data, plain } = unpack(stream, file.budget, limit);
  if (plain) {
    stream.data = data;
    stream.set('Filter', null);
  }
  return data;
}
