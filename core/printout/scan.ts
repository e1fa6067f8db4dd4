import { recordFromPaperCodes } from '../pdf/paper.ts';

/**
 * The codes in a scan of several pages, which `codesOn` reads one at a time. They are printed last, so it starts
 * there, and stops once it has a whole record.
 */
export async function codesInScan(
  pages: number,
  codesOn: (number: number) => Promise<Uint8Array[]>,
): Promise<Uint8Array[]> {
  const codes: Uint8Array[] = [];
  for (let number = pages; number >= 1 && !isWhole(codes); number--) codes.push(...(await codesOn(number)));
  return codes;
}

function isWhole(codes: readonly Uint8Array[]): boolean {
  try {
    recordFromPaperCodes(codes);
    return true;
  } catch {
    return false;
  }
}
