// One spelling for everything that a person would take for the same word, and the grams that find it.

/** Accents, Hebrew and Arabic vowel points, invisible marks and apostrophes. Indic and Thai vowel signs are letters. */
/* oxlint-disable no-misleading-character-class -- each of these marks is matched alone */
const IGNORED =
  /[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0610-\u061a\u0640\u064b-\u065f\u0670\u06d6-\u06ed'`\u2018\u2019\u02bb\u02bc\p{Default_Ignorable_Code_Point}]/gu;

/** Letters whose accent Unicode does not take apart, and forms that differ only by keyboard or by place in a word. */
const PLAIN: Record<string, string> = Object.fromEntries(
  [
    'ø=o ł=l đ=d ð=d ħ=h æ=ae œ=oe þ=th ß=ss ς=σ',
    '\u0649=\u064a \u06cc=\u064a \u06a9=\u0643 \u0629=\u0647 \u0671=\u0627',
    '\u05da=\u05db \u05dd=\u05de \u05df=\u05e0 \u05e3=\u05e4 \u05e5=\u05e6',
    // A PDF's font may give the radical for the character that shares its glyph. NFKD mends the other radicals.
    '⺠=民 ⻁=虎 ⻄=西 ⻅=见 ⻆=角 ⻉=贝 ⻋=车 ⻑=長 ⻓=长 ⻔=门 ⻘=青 ⻙=韦 ⻚=页 ⻛=风 ⻜=飞 ⻝=食',
    '⻢=马 ⻣=骨 ⻤=鬼 ⻥=鱼 ⻦=鸟 ⻧=卤 ⻨=麦 ⻩=黄 ⻫=斉 ⻬=齐 ⻭=歯 ⻮=齿 ⻯=竜 ⻰=龙 ⻲=亀 ⻳=龟',
  ].flatMap((script) => script.split(' ').map((pair) => [pair.charAt(0), pair.slice(2)])),
);
const VARIANTS = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');

/** The words of a text, with no case or accent, one space between them. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(IGNORED, '')
    .toUpperCase()
    .toLowerCase()
    .replace(VARIANTS, (letter) => PLAIN[letter] ?? letter)
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\u30a1-\u30f6]/g, (katakana) => String.fromCharCode(katakana.charCodeAt(0) - 0x60))
    .normalize('NFC')
    .replace(/[^\p{L}\p{N}\p{M}\p{So}]+/gu, ' ')
    .trim();
}

/**
 * Every run of one to three characters inside a word. Trigrams find any part of a word, in scripts with no spaces
 * too; the shorter runs are there because a whole Chinese name can be two characters.
 */
export function gramsOf(folded: string): string[] {
  const grams = new Set<string>();
  for (const word of new Set(folded.split(' '))) {
    let [one, two] = ['', ''];
    for (const character of word) {
      grams
        .add(character)
        .add(one + character)
        .add(two + character);
      [one, two] = [character, one + character];
    }
  }
  return [...grams];
}

/** The grams that any text holding these words must have. */
export function gramsToFind(words: readonly string[]): string[] {
  const longest = words.flatMap((word) => {
    const length = Math.min(3, Array.from(word).length);
    return gramsOf(word).filter((gram) => Array.from(gram).length === length);
  });
  return [...new Set(longest)];
}
