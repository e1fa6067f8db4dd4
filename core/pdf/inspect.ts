// Looks a PDF over before anyone signs it, so that nothing about it can fail or surprise afterwards.
import { attachmentOf, type Attachment } from '../protocol/bundle.ts';
import { LIMITS } from '../protocol/limits.ts';
import { ChirographError, explain } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { isRegular } from './file/audit.ts';
import { damaged } from './file/budget.ts';
import { unpack } from './file/filters.ts';
import { Dict, ref } from './file/objects.ts';
import { hasEndMark, PdfFile } from './file/pdf-file.ts';
import { writePdf } from './file/write.ts';
import type { FontSource } from './font-source.ts';
import { glyphWarning } from './glyphs.ts';
import { hazardsOf } from './hazards.ts';
import { bind } from './layout1/bind.ts';
import { documentPages, fieldTexts, readDocument, type SourceDocument } from './layout1/document-pages.ts';
import { Press } from './layout1/press.ts';
import { BUDGETS } from './limits.ts';
import { importWords, say } from './messages.ts';
import { differenceOf } from './pages.ts';

export type Inspection =
  | {
      readonly outcome: 'ready';
      readonly pageCount: number;
      readonly warnings: readonly Message[];
      /** To be signed as the contract's document: the file as it came, or an unlocked copy if it needed a password. */
      readonly document: Attachment;
      /** The locked original, where the document is an unlocked copy. */
      readonly evidence: readonly Attachment[];
    }
  | { readonly outcome: 'password' | 'refused'; readonly reason: Message };

export interface InspectOptions {
  readonly fonts: FontSource;
  readonly name: string;
  readonly password?: string | undefined;
}

const PDF = 'application/pdf';
const MEGABYTES = { megabytes: LIMITS.attachments / 1e6 };
const ASKS_PASSWORD = new Set([say('password').code, say('wrongPassword').code]);

/** It never throws. */
export async function inspectDocument(
  bytes: Uint8Array,
  { fonts, name, password }: InspectOptions,
): Promise<Inspection> {
  try {
    if (bytes.length > LIMITS.attachments) throw new ChirographError(importWords('tooLarge', MEGABYTES));
    const copy = unlockedCopy(bytes, password);
    if (copy && copy.length + bytes.length > LIMITS.attachments)
      throw new ChirographError(importWords('lockedTooLarge', MEGABYTES));
    const file = new PdfFile(copy ?? bytes, BUDGETS.document);
    const source = readDocument(file);
    await tryComposing(source, fonts);
    const glyphs = await glyphWarning(fieldTexts(source), fonts);
    const original = attachmentOf(name, PDF, bytes);
    return {
      outcome: 'ready',
      pageCount: source.pages.length,
      warnings: [
        ...(copy ? [importWords('unlocked')] : []),
        ...hazardsOf(file, source),
        ...(glyphs ? [glyphs] : []),
      ],
      document: copy
        ? attachmentOf(
            `${name
              .replace(/\.pdf$/i, '')
              .slice(0, 60)
              .toWellFormed()}.unlocked.pdf`,
            PDF,
            copy,
          )
        : original,
      evidence: copy ? [original] : [],
    };
  } catch (error) {
    const reason = explain(error);
    if (ASKS_PASSWORD.has(reason.code)) return { outcome: 'password', reason };
    return {
      outcome: 'refused',
      reason: reason.code === say('damaged').code && !hasEndMark(bytes) ? say('cutOff') : reason,
    };
  }
}

/**
 * The document's pages exactly as the signed PDF will show them. Signers should read these and not the original,
 * which a viewer may take differently.
 */
export async function previewDocument(bytes: Uint8Array, fonts: FontSource): Promise<Uint8Array> {
  return writePdf(await compose(readDocument(new PdfFile(bytes, BUDGETS.document)), fonts));
}

async function compose(source: SourceDocument, fonts: FontSource): Promise<Dict> {
  const press = new Press(fonts, 'en');
  const pages = await documentPages(press, source, false);
  return bind(press, {
    title: '',
    language: 'und',
    identity: 'preview',
    archival: false,
    pages,
    catalog: { OCProperties: source.layers },
  });
}

/** Unpacks the pages as a viewer will. Then writes them, reads them back, and checks them as a verifier will. */
async function tryComposing(source: SourceDocument, fonts: FontSource): Promise<void> {
  const budget = { ...BUDGETS.signedPdf };
  for (const { content } of source.pages) unpack(content, budget);
  const trailer = await compose(source, fonts);
  const written = new PdfFile(writePdf(trailer), BUDGETS.signedPdf);
  if (differenceOf(trailer, written) || !isRegular(written)) throw damaged();
}

/** Strangers and the visitor's phone must read the pages with no password. Undefined for a file that needs none. */
function unlockedCopy(bytes: Uint8Array, password: string | undefined): Uint8Array | undefined {
  try {
    new PdfFile(bytes, BUDGETS.document);
    return undefined;
  } catch (error) {
    if (!password || !ASKS_PASSWORD.has(explain(error).code)) throw error;
  }
  const { catalog, index } = new PdfFile(bytes, BUDGETS.document, password);
  const info = index.trailer.dict('Info');
  return writePdf(new Dict({ Root: ref(catalog), Info: info && ref(info) }));
}
