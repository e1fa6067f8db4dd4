import arabic from 'simple-keyboard-layouts/build/layouts/arabic';
import english from 'simple-keyboard-layouts/build/layouts/english';
import german from 'simple-keyboard-layouts/build/layouts/german';
import spanish from 'simple-keyboard-layouts/build/layouts/spanish';
import ukrainian from 'simple-keyboard-layouts/build/layouts/ukrainian';
import type { Language } from '../../../core/text/languages.ts';

const LAYOUTS = { en: english, uk: ukrainian, de: german, es: spanish, ar: arabic };

/** Letters that a physical keyboard makes with a dead key. Here each has a key of its own. */
const ACCENTED: Partial<Record<Language, string>> = { es: 'á é í ó ú ü', de: 'é €', en: 'é £ €' };

/** The four rows of characters, and those that stand beside the space bar. */
export function keysOf(language: Language, shifted: boolean): { rows: string[][]; extras: string[] } {
  const accented = ACCENTED[language] ?? '';
  const isDead = (key: string) => language !== 'ar' && /^\p{M}$/u.test(key);
  const rows = (LAYOUTS[language].layout[shifted ? 'shift' : 'default'] ?? [])
    .slice(0, 4)
    .map((row) => row.split(' ').filter((key) => !/^\{\w+\}$/.test(key) && !isDead(key)));
  return { rows, extras: `@ ${shifted ? accented.toUpperCase() : accented}`.trim().split(' ') };
}
