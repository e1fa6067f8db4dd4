// Reads a file that the operator brought. It is done in the sandboxed page, away from the process that holds the key.
import type { Attachment } from '../../../core/protocol/bundle.ts';
import { signableName } from '../../../core/terms/attachment.ts';
import type { TermsText } from '../../../core/terms/terms-file.ts';
import { ChirographError } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';

export interface BroughtFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface BroughtDocument {
  readonly document: Attachment;
  /** The locked original, when `document` is an unlocked copy of it. */
  readonly evidence: readonly Attachment[];
  readonly pageCount?: number;
  readonly warnings: readonly Message[];
}

export type Brought =
  | ({ readonly kind: 'text'; readonly file: BroughtFile } & TermsText)
  | ({ readonly kind: 'document' } & BroughtDocument)
  | { readonly kind: 'locked'; readonly file: BroughtFile; readonly reason: Message };

export async function bringFile(
  file: BroughtFile,
  { password, encoding }: { password?: string; encoding?: string } = {},
): Promise<Brought> {
  const { isPdf } = await import('../../../core/pdf/extract.ts');
  if (!isPdf(file.bytes) && !/\.pdf$/i.test(file.name)) {
    const { readTermsFile } = await import('../../../core/terms/terms-file.ts');
    return { kind: 'text', file, ...readTermsFile(file.name, file.bytes, encoding) };
  }
  const [{ inspectDocument }, { bundledFonts }] = await Promise.all([
    import('../../../core/pdf/inspect.ts'),
    import('../../ui/fonts.ts'),
  ]);
  const found = await inspectDocument(file.bytes, {
    fonts: bundledFonts,
    name: signableName(file.name),
    password,
  });
  if (found.outcome === 'ready') return { kind: 'document', ...found };
  if (found.outcome === 'password') return { kind: 'locked', file, reason: found.reason };
  throw new ChirographError(found.reason);
}
