// Printable pages other than contracts, such as a journal or a sign, in any script that a contract may use.
import { writePdf } from './file/write.ts';
import type { FontSource } from './font-source.ts';
import { bind } from './layout1/bind.ts';
import { textsOf, type Block } from './layout1/blocks.ts';
import { Press } from './layout1/press.ts';

export type { Block };

export interface Sheet {
  /** For the viewer's window. A title on the page is a block. */
  readonly title: string;
  /** It sets the direction, and the words around the page number. */
  readonly language: string;
  readonly landscape?: boolean;
  /** One line. */
  readonly footer?: string;
  readonly blocks: readonly Block[];
}

export async function renderSheet(
  { title, language, landscape = false, footer = '', blocks }: Sheet,
  fonts: FontSource,
): Promise<Uint8Array> {
  const press = new Press(fonts, language);
  const pages = await press.pages(blocks, { footer, landscape });
  const identity = [title, footer, ...blocks.flatMap(textsOf)].join('\n');
  return writePdf(await bind(press, { title, language, identity, archival: true, pages }));
}
