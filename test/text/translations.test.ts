import { describe, expect, test } from 'vitest';
import { LANGUAGES } from '../../core/text/languages.ts';
import { screenWordings } from '../../scripts/catalogues.ts';
import { wordingsOf } from './wordings.ts';

const english = await screenWordings();
const source = wordingsOf('source/en');

/** Words that a language spells as English does. */
const ALIKE = {
  de: ['Code', 'Format', 'Journal', 'Kiosk', 'Name', 'Passphrase', 'Text', '{label} (optional)'],
};
const PLACEHOLDER = /\{\w+\}/g;
/** What a reader types or looks for: commands, flags, settings and addresses. */
const LITERAL =
  /(?<=[“"])(?:chirograph |sudo |tpm2_|keys\.)[^”"]+|--[a-z-]+|settings\.json|\w+:\/\/[\w.@/]*\w/g;

const formsOf = (wording) => (typeof wording === 'string' ? [wording] : Object.values(wording));
const generalForm = (wording) => wording.other ?? wording;
const placeholders = (text) => [...new Set(text.match(PLACEHOLDER))].sort().join();

test('the translations were made from today’s English (see docs/languages.md)', () => {
  expect(source).toEqual(english);
});

describe.each(Object.keys(LANGUAGES).filter((tag) => tag !== 'en'))('%s', (language) => {
  const translated = wordingsOf(language);
  const codesWhere = (faulty) =>
    Object.keys(translated).filter((code) => code in source && faulty(translated[code], source[code], code));

  const rules = new Intl.PluralRules(language);
  const countsByForm = {};
  for (let count = 0; count <= 1000; count++) (countsByForm[rules.select(count)] ??= []).push(count);

  test('has every message, and no other', () => {
    expect(Object.keys(translated).sort()).toEqual(Object.keys(english).sort());
  });

  test('keeps every placeholder, but for {count} in a form that stands for one number', () => {
    const differs = (wording, original) =>
      Object.entries(typeof wording === 'string' ? { other: wording } : wording).some(([form, text]) => {
        const implied = countsByForm[form]?.length === 1 ? '{count}' : '';
        return placeholders(text + implied) !== placeholders(generalForm(original));
      });
    expect(codesWhere(differs)).toEqual([]);
  });

  test('has the plural forms that its grammar needs', () => {
    const needed = [...new Set([...Object.keys(countsByForm), 'other'])].sort().join();
    const lacking = (wording, original) =>
      typeof wording === 'string'
        ? typeof original !== 'string'
        : Object.keys(wording).sort().join() !== needed;
    expect(codesWhere(lacking)).toEqual([]);
  });

  test('leaves nothing in English', () => {
    const hasWords = (text) => /\p{L}/u.test(text.replace(PLACEHOLDER, ''));
    const copied = (wording, original) =>
      formsOf(wording).some(
        (text) => formsOf(original).includes(text) && hasWords(text) && !ALIKE[language]?.includes(text),
      );
    expect(codesWhere(copied)).toEqual([]);
  });

  test('keeps commands, flags, settings and addresses as they are', () => {
    const altered = (wording, original) =>
      generalForm(original)
        .match(LITERAL)
        ?.some((literal) => formsOf(wording).some((text) => !text.includes(literal)));
    expect(codesWhere(altered)).toEqual([]);
  });

  test('calls a button by the words that are on it', () => {
    const misnamed = (wording, original) =>
      [...generalForm(original).matchAll(/[“"]([A-Z][^”"{]+)[”"]/g)].some(([, label]) => {
        const buttons = Object.keys(source).filter((code) => source[code] === label);
        return buttons.length > 0 && !buttons.some((code) => generalForm(wording).includes(translated[code]));
      });
    expect(codesWhere(misnamed)).toEqual([]);
  });
});
