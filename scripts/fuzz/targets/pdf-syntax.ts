// The reader alone, which is far quicker than drawing pages.
import { isRegular, wasUpdated } from '../../../core/pdf/file/audit.ts';
import { canUnpack, unpack } from '../../../core/pdf/file/filters.ts';
import { Stream, walk } from '../../../core/pdf/file/objects.ts';
import { PdfFile } from '../../../core/pdf/file/pdf-file.ts';
import { attachmentsOf, pagesOf } from '../../../core/pdf/file/trees.ts';
import { BUDGETS, MOST_DOCUMENT_PAGES } from '../../../core/pdf/limits.ts';
import { DOCUMENT_OUTLINE, pdfFrom, savedAgain } from '../pdf-outline.ts';
import type { Target } from '../target.ts';

/** Two spaces leave the user's password empty. */
const SAVINGS = [
  '--linearize --stream-data=uncompress',
  '--linearize --object-streams=generate',
  '--object-streams=generate --compress-streams=n',
  '--encrypt  owner 40 --',
  '--encrypt  owner 128 --use-aes=y --',
  '--encrypt  owner 256 --force-R5 --',
];

export const target: Target = {
  seeds() {
    const pdf = pdfFrom(DOCUMENT_OUTLINE);
    return [DOCUMENT_OUTLINE, pdf, ...SAVINGS.map((options) => savedAgain(pdf, options))];
  },
  run(input) {
    const file = new PdfFile(pdfFrom(input), BUDGETS.document);
    const found = [wasUpdated(file), isRegular(file), attachmentsOf(file.catalog).length];
    for (const node of walk([file.catalog]))
      if (node instanceof Stream && canUnpack(node)) unpack(node, file.budget);
    return [...found, pagesOf(file.catalog, MOST_DOCUMENT_PAGES).length];
  },
};
