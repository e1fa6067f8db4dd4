// Keeps assets/translations in step with the English catalogues.
//   tsx scripts/translations.ts due      prints the English of every message that is new or has changed
//   tsx scripts/translations.ts accept   records that every language has caught up, and drops unused messages
import { readFileSync, writeFileSync } from 'node:fs';
import { LANGUAGES } from '../core/text/languages.ts';
import type { Wording } from '../core/text/message.ts';
import { screenWordings } from './catalogues.ts';

type Wordings = Record<string, Wording>;

/** The English that the translations were made from. */
const SOURCE = 'source/en';
const pathOf = (name: string) => new URL(`../assets/translations/${name}.json`, import.meta.url);
const read = (name: string) => JSON.parse(readFileSync(pathOf(name), 'utf8')) as Wordings;
const json = (wordings: Wordings) => `${JSON.stringify(wordings, null, 2)}\n`;

const english = await screenWordings();
if (process.argv[2] === 'due') {
  const source = read(SOURCE);
  const due = Object.entries(english).filter(
    ([code, text]) => JSON.stringify(source[code]) !== JSON.stringify(text),
  );
  process.stdout.write(json(Object.fromEntries(due)));
} else if (process.argv[2] === 'accept') {
  for (const language of Object.keys(LANGUAGES).filter((tag) => tag !== 'en')) {
    const translated = read(language);
    const kept = Object.keys(english).flatMap((code) =>
      translated[code] ? [[code, translated[code]] as const] : [],
    );
    writeFileSync(pathOf(language), json(Object.fromEntries(kept)));
  }
  writeFileSync(pathOf(SOURCE), json(english));
} else {
  console.error('Say "due" or "accept".');
  process.exitCode = 2;
}
