// Whether a PDF shows what was signed. Nothing that the PDF says of itself is trusted, since its maker may be the
// liar: the whole document is drawn again from the record, and the two are compared object by object.
import { ASSURANCES, type Assurance } from '../protocol/assurance.ts';
import type { Bundle } from '../protocol/bundle.ts';
import type { SignerVerdict } from '../protocol/verdict.ts';
import { explain } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { isRegular, wasUpdated } from './file/audit.ts';
import { Comparison } from './file/compare.ts';
import type { Dict } from './file/objects.ts';
import type { PdfFile } from './file/pdf-file.ts';
import { pagesOf } from './file/trees.ts';
import type { FontSource } from './font-source.ts';
import { drawContract } from './layout1/contract.ts';
import { isDrawable, MOST_DOCUMENT_PAGES } from './limits.ts';
import { say, pagesWords as words } from './messages.ts';

export interface PagesFinding {
  readonly pages: 'match' | 'differ' | 'unchecked';
  readonly pagesReason: Message;
}

/** Every layout that was ever released stays here. */
const LAYOUTS = new Map([[1, drawContract]]);

export const differ = (pagesReason: Message): PagesFinding => ({ pages: 'differ', pagesReason });
export const unchecked = (pagesReason: Message): PagesFinding => ({ pages: 'unchecked', pagesReason });

/** `signers` are the checker's own findings on a valid record. It never throws. */
export async function checkPages(
  file: PdfFile,
  bundle: Bundle,
  signers: readonly SignerVerdict[],
  fonts: FontSource,
): Promise<PagesFinding> {
  try {
    if (wasUpdated(file)) return differ(words('updated'));
    if (file.encrypted) return unchecked(words('encrypted'));
    const named = file.catalog.dict('Chirograph');
    const layout = named?.number('Layout');
    if (!named || layout === undefined) return differ(words('noLayout'));
    const draw = LAYOUTS.get(layout);
    if (!draw) return unchecked(words('newerLayout', { layout }));

    const { details, document } = bundle.record.contract;
    if (!isDrawable(details)) return unchecked(words('tooLong'));

    const printed = signers.map((_, index) => levelOf(named.list('Assurance')[index]));
    // An overstated level comes last, since its message says that all else is as signed.
    const difference =
      differenceOf(await draw(bundle, printed, fonts), file) ??
      (isRegular(file) ? overstatement(printed, signers) : words('irregular'));
    if (difference) return differ(difference);
    // Anyone can draw a contract again without its document, and so drop the pages that hold its terms.
    if (document && !bundle.files.has(document.sha256))
      return unchecked(words('documentAbsent', { name: document.name }));
    return { pages: 'match', pagesReason: words('match') };
  } catch (error) {
    const cause = explain(error);
    return cause.code === say('damaged').code
      ? differ(words('irregular'))
      : unchecked(words('failed', { cause }));
  }
}

/** The first way in which a file is not the document that hangs from this trailer. */
export function differenceOf(trailer: Dict, file: PdfFile): Message | undefined {
  const [expectedTree, foundTree] = [trailer.dict('Root')?.dict('Pages'), file.catalog.dict('Pages')];
  if (!expectedTree || !foundTree) return words('irregular');
  const [expected, found] = [expectedTree.dicts('Kids'), foundTree.dicts('Kids')];
  const count = pagesOf(file.catalog, expected.length + MOST_DOCUMENT_PAGES).length;
  if (count !== expected.length) return words('pageCount', { found: count, expected: expected.length });

  // Each page is compared apart from its tree, so that the reason can name it.
  const comparison = new Comparison(file.budget);
  comparison.pair(expectedTree, foundTree);
  const changed = expected.findIndex((page, index) => !comparison.same(page, found[index] ?? null));
  if (changed >= 0) return words('pageChanged', { number: changed + 1 });
  const same =
    comparison.sameContents(expectedTree, foundTree) &&
    comparison.same(trailer.get('Root'), file.catalog) &&
    comparison.same(trailer.get('Info'), file.index.trailer.get('Info'));
  return same ? undefined : words('changed');
}

const levelOf = (name: unknown): Assurance => ASSURANCES.find((level) => level === name) ?? 'none';

function overstatement(
  printed: readonly Assurance[],
  signers: readonly SignerVerdict[],
): Message | undefined {
  const signer = signers.find(
    ({ assurance }, index) => ASSURANCES.indexOf(printed[index] ?? 'none') > ASSURANCES.indexOf(assurance),
  );
  return signer && words('overstated', { name: signer.name });
}
