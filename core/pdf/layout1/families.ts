export type Range = readonly [first: number, last: number];

export interface Family {
  /** Its files are `<name>.ttf.z` and, if it has a bold, `<name>-bold.ttf.z`. */
  readonly name: string;
  readonly postscriptName: string;
  readonly bold: boolean;
  /** The code points that it is asked for. A family is loaded only when a text has one of them. */
  readonly ranges: readonly Range[];
  /** In font units, in place of the font's own. A smaller em draws the letters larger. */
  readonly em?: number;
}

const family = (name: string, postscriptName: string, bold: boolean, ranges: string): Family => ({
  name,
  postscriptName,
  bold,
  ranges: ranges
    .split(' ')
    .map((range) => range.split('-').map((hex) => parseInt(hex, 16)) as [number, number]),
});

/** A character is drawn from the first of these that has it. */
export const FAMILIES: readonly Family[] = [
  family(
    'sans',
    'NotoSans',
    true,
    '20-7e a0-52f 1e00-218f 2212-2212 2c60-2c7f a720-a7ff fb00-fb06 fffd-fffd',
  ),
  // At its own size, Naskh looks much smaller than the Latin beside it.
  { ...family('arabic', 'NotoNaskhArabic', true, '600-6ff 750-77f 8a0-8ff fb50-fdff fe70-fefc'), em: 860 },
  family('hebrew', 'NotoSansHebrew', true, '590-5ff fb1d-fb4f'),
  family('devanagari', 'NotoSansDevanagari', true, '900-97f a830-a839 a8e0-a8ff'),
  family('thai', 'NotoSansThai', true, 'e00-e7f'),
  family('math', 'NotoSansMath', false, '2190-22ff'),
  family('symbols', 'NotoSansSymbols2', false, '25a0-27bf'),
  family(
    'cjk',
    'DroidSansFallback',
    false,
    '1100-11ff 2100-33ff 4e00-9fff ac00-d7a3 f900-faff fe30-fe6f ff00-ffef',
  ),
  family('cjk-rare', 'DroidSansFallbackFull', false, '3400-4dbf'),
];
