import { readFileSync } from 'node:fs';

/** A file of assets/translations, such as `de` or `source/en`. */
export const wordingsOf = (name) =>
  JSON.parse(readFileSync(new URL(`../../assets/translations/${name}.json`, import.meta.url), 'utf8'));
