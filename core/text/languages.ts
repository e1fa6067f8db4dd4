/** The languages of the screens and of the PDF's own words. A contract's text may be in any language. */
export const LANGUAGES = {
  en: { name: 'English', direction: 'ltr' },
  uk: { name: 'Українська', direction: 'ltr' },
  de: { name: 'Deutsch', direction: 'ltr' },
  es: { name: 'Español', direction: 'ltr' },
  ar: { name: 'العربية', direction: 'rtl' },
} as const;

export type Language = keyof typeof LANGUAGES;

/** The first of these BCP 47 tags that we speak, or English. */
export function nearestLanguage(tags: readonly string[]): Language {
  const bases = tags.map((tag) => tag.toLowerCase().split(/[-_]/)[0] ?? '');
  return bases.find((base): base is Language => Object.hasOwn(LANGUAGES, base)) ?? 'en';
}
