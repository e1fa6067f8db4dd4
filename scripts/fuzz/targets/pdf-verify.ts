import { deepStrictEqual, equal } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { shippedFonts } from '../../../archive/shipped-fonts.ts';
import { EMPTY_TRUST } from '../../../core/attestation/trust-store.ts';
import { latin1, latin1Bytes } from '../../../core/pdf/file/strings.ts';
import { renderPdf } from '../../../core/pdf/render.ts';
import { verifyFile } from '../../../core/pdf/verify-file.ts';
import { attachmentOf } from '../../../core/protocol/bundle.ts';
import { nodeP256 } from '../../../native/p256.ts';
import { signedContract } from '../contract.ts';
import { DATA, DOCUMENT_OUTLINE, NEXT, pdfFrom, savedAgain } from '../pdf-outline.ts';
import type { Target } from '../target.ts';

const options = { fonts: shippedFonts, trust: EMPTY_TRUST, p256: nodeP256 };
const { sealed } = await signedContract(
  attachmentOf('lease.pdf', 'application/pdf', pdfFrom(DOCUMENT_OUTLINE)),
);
const pdf = await renderPdf(sealed, options);

/** Fonts and pictures stay out of the outline, or they would take nearly every mutation. */
const stored: string[] = [];
const outline = [
  ...latin1(pdf).matchAll(
    /^\d+ 0 obj\n(?:<<(.*) \/Length \d+>>\nstream\n([^]*?)\nendstream|(.*))\nendobj$/gm,
  ),
]
  .map(([, entries, data, object]) =>
    data === undefined ? object : `${entries}${DATA}@${stored.push(data) - 1}`,
  )
  .join(NEXT);

const textOf = (input: Uint8Array) =>
  execFileSync('pdftotext', ['-q', '-', '-'], { input, encoding: 'utf8' });
const signedText = textOf(pdf);

export const target: Target = {
  seeds: () => [latin1Bytes(outline), savedAgain(pdf, '--linearize --object-streams=generate')],
  async run(input) {
    const file = pdfFrom(input, stored);
    const verdict = await verifyFile(file, options);
    if (verdict.record) deepStrictEqual(verdict.record, sealed.record);
    if (verdict.pages === 'match') equal(textOf(file), signedText, 'Poppler reads other text in a match.');
    return verdict;
  },
};
