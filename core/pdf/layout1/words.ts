// Layout 1's own words. They stand apart from the catalogues because they are drawn again to check old PDFs, and so
// can never change. All but the English are model-made.
import { ar } from './words/ar.ts';
import { de } from './words/de.ts';
import { en } from './words/en.ts';
import { es } from './words/es.ts';
import { uk } from './words/uk.ts';

export type Words = Readonly<Record<keyof typeof en, string>>;

const WORDS = new Map<string, Words>(Object.entries({ en, uk, de, es, ar }));

/** English for a language that this layout does not speak. */
export const wordsFor = (language: string): Words =>
  WORDS.get(language.toLowerCase().split(/[-_]/)[0] ?? '') ?? en;

/** Only numbers go into a sentence. What people wrote stands alone, where it cannot reorder our words. */
export function fill(sentence: string, numbers: Readonly<Record<string, number>>): string {
  return sentence.replace(/\{(\w+)\}/g, (_, name: string) => String(numbers[name]));
}
