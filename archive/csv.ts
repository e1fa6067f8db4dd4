// CSV (RFC 4180) that is safe to open in a spreadsheet.
import { reveal } from '../core/text/hidden.ts';

/** Without a byte-order mark, Excel reads UTF-8 as the system's code page. */
export const CSV_START = '\ufeff';

export const csvRow = (cells: readonly string[]): string => `${cells.map(csvCell).join(',')}\r\n`;

/**
 * A spreadsheet runs a cell that starts with = + - or @. Where its list separator is a semicolon or a tab it ignores
 * our quotes, and a cell can start after one of those, or after a line break, as well.
 */
function csvCell(value: string): string {
  const inert = reveal(value).replace(/(?<=^|[;\t\n])(?=(?:[^\S\t\n]|")*[=+\-@＝＋－＠])/g, "'");
  return /[",;\t\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
