// An amount is an exact decimal in text, never a float. People type 1,250.50, 1.250,50, 1 250,50 or ١٢٥٠٫٥٠.
import type { Message } from '../text/message.ts';
import { say } from './messages.ts';

export type AmountReading =
  | { readonly kind: 'exact'; readonly value: string }
  /** Such as 1.234: ask which of the two is meant. */
  | { readonly kind: 'ambiguous'; readonly whole: string; readonly fraction: string }
  | { readonly kind: 'invalid'; readonly reason: Message };

/** The code point of zero in each script whose digits we read: Arabic, Persian, Devanagari, Bengali, Thai. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];
const ARABIC_DECIMAL = '٫';

/** Groups of three with one mark throughout, or India's twos before a last three. */
const GROUPED = /^[1-9]\d{0,2}(\D)\d{3}(\1\d{3})*$|^[1-9]\d?,(\d{2},)+\d{3}$/;

/** Empty input is the exact amount `''`: a contract need not have one. */
export function parseAmount(typed: string): AmountReading {
  const text = westernDigits(typed.normalize('NFKC'))
    .replace(/[\u200e\u200f\u061c]/g, '')
    .trim()
    .replace(/[\s'’٬]/g, ' ')
    .replace(/(?<=\d)[.,][-–—]$/, ARABIC_DECIMAL);
  if (text === '') return { kind: 'exact', value: '' };
  // NFKC would read 500² as 5002, where the raised digit was a footnote's mark.
  const isNumber = /^[\d., ٫]+$/.test(text) && /\d/.test(text) && !/\p{No}/u.test(typed);
  const readings = isNumber ? [asWhole(text), asFraction(text)] : [];
  const [whole, fraction] = readings;
  if (whole && fraction) return { kind: 'ambiguous', whole, fraction };
  const value = whole ?? fraction;
  if (!value) return { kind: 'invalid', reason: say('notAmount', { typed: typed.slice(0, 40) }) };
  return /^\d{1,24}(\.\d{1,12})?$/.test(value)
    ? { kind: 'exact', value }
    : { kind: 'invalid', reason: say('amountTooLong') };
}

/**
 * For reading, with every digit kept. Groups are set off by narrow spaces, so that the only mark in the number
 * is the decimal one and no reader can take 1.250 for 1250.
 */
export function formatAmount(value: string, currency: string, language = 'en'): string {
  const [whole = '', fraction] = value.split('.');
  const grouped = whole.length > 3 ? whole.replace(/\B(?=(\d{3})+$)/g, '\u202f') : whole;
  const number = fraction === undefined ? grouped : grouped + decimalMark(language) + fraction;
  return [number, currency].filter(Boolean).join('\u00a0');
}

function asWhole(text: string): string | undefined {
  if (!/^\d+$/.test(text) && (!GROUPED.test(text) || text.includes(ARABIC_DECIMAL))) return undefined;
  return text.replace(/\D/g, '').replace(/^0+(?=\d)/, '');
}

function asFraction(text: string): string | undefined {
  const [, before, mark, digits] = /^(.*)([.,٫])(\d*)$/.exec(text) ?? [];
  if (before === undefined || mark === undefined || before.includes(mark)) return undefined;
  const whole = asWhole(before || '0');
  return whole && digits ? `${whole}.${digits}` : whole;
}

function westernDigits(text: string): string {
  return text.replace(/\p{Nd}/gu, (digit) => {
    const code = digit.charCodeAt(0);
    const zero = ZEROS.find((first) => code >= first && code <= first + 9);
    return zero === undefined ? digit : String(code - zero);
  });
}

function decimalMark(language: string): string {
  try {
    return new Intl.NumberFormat(language, { numberingSystem: 'latn' }).format(0.5).includes(',') ? ',' : '.';
  } catch {
    return '.';
  }
}
