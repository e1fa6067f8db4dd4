import { shippedFonts as fonts } from '../../../archive/shipped-fonts.ts';
import { inspectDocument } from '../../../core/pdf/inspect.ts';
import { DOCUMENT_OUTLINE, pdfFrom, savedAgain } from '../pdf-outline.ts';
import type { Target } from '../target.ts';

export const target: Target = {
  seeds: () => [DOCUMENT_OUTLINE, savedAgain(pdfFrom(DOCUMENT_OUTLINE), '--encrypt secret owner 40 --')],
  run: (input) => inspectDocument(pdfFrom(input), { fonts, name: 'lease.pdf', password: 'secret' }),
};
