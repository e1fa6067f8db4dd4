// A file in a legacy code page does not say which. We guess, always say that we guessed, and take a correction.
import { analyse } from 'chardet';
import { ChirographError } from '../text/error.ts';
import { say } from './messages.ts';

/** WHATWG labels, in the order that breaks a tie. */
export const CODE_PAGES = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'windows-1257',
  'windows-874',
  'iso-8859-2',
  'iso-8859-15',
  'koi8-u',
  'ibm866',
  'macintosh',
  'shift_jis',
  'euc-jp',
  'gb18030',
  'big5',
  'euc-kr',
] as const;

/** The detector names ISO sets where Windows has a superset with the same letters. */
const SUPERSETS: Record<string, string> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
  'koi8-r': 'koi8-u',
};

/** What text read in the wrong code page is full of, and real text is not. */
const ODD = new RegExp(
  [
    /[\x80-\x9f\ufffd\p{Co}\u2500-\u259f\uff61-\uff9f]/u,
    /[a-z](?=[^\p{sc=Latin}\P{L}])(?![\u3000-\ud7ff])/u,
    /(?<![\u3000-\ud7ff])(?<=[^\p{sc=Latin}\P{L}])[a-z]/u,
    /[^\0-\x7f\P{Ll}](?=\p{Lu})|\p{Ll}(?=[^\0-\x7f\P{Lu}])/u,
    /(?<=\p{L})[^\0-\x7f\p{L}\p{M}\s’–—\u3000-\u303f\uff00-\uff60](?=\p{L})/u,
    /[À-ž](?=[À-ž]{3})|[ךםןףץ](?=\p{L})|[ςة](?=\p{L})/u,
  ]
    .map((part) => part.source)
    .join('|'),
  'gu',
);

/** Bytes 0x80 to 0x9f. Node 20 and Electron 33 both read them as Latin-1 controls, and lose the euro sign. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch (cause) {
    throw new ChirographError(say('unknownEncoding', { encoding, known: CODE_PAGES.join(', ') }), { cause });
  }
  const text = decoder.decode(bytes);
  if (decoder.encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
}

/** The code page that gives the least odd text. Letter statistics decide between equals. */
export function guessCodePage(bytes: Uint8Array): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte >= 0x80) - 1000);
  const sample = bytes.subarray(start, start + 16_384);
  const confidence = new Map<string, number>();
  for (const match of analyse(sample).toReversed()) {
    const name = match.name.toLowerCase();
    confidence.set(SUPERSETS[name] ?? name, match.confidence);
  }
  const ranked = CODE_PAGES.map((page) => ({
    page,
    odd:
      decodeAs(sample, page)
        .slice(0, sample.length < 16_384 ? undefined : -1)
        .match(ODD)?.length ?? 0,
    // Western Europe is the likeliest by far, and a few symbols in English text give statistics nothing to go on.
    likely: (confidence.get(page) ?? 0) + (page === 'windows-1252' ? 5 : 0),
  })).sort((a, b) => a.odd - b.odd || b.likely - a.likely);
  return ranked[0]?.page ?? CODE_PAGES[0];
}
