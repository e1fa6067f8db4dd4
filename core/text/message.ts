// Everything that a person reads is a Message: plain data, so it crosses IPC and workers and lands in JSON,
// with its English text filled in, so it is readable with no catalogue at hand.

export type Parameter = string | number | Message;

export interface Message {
  /** `area.key`: stable, and the key of its translations. */
  readonly code: string;
  readonly text: string;
  readonly params?: Readonly<Record<string, Parameter>>;
}

/** Text with `{placeholders}`, or its plural forms, chosen by the parameter `count`. */
export type Wording = string | (Partial<Record<Intl.LDMLPluralRule, string>> & { readonly other: string });

export interface Translation {
  readonly language: string;
  readonly wordings: Readonly<Record<string, Wording>>;
}

type Placeholders<Text> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;
type Names<W> = W extends { other: infer Text } ? Placeholders<Text> | 'count' : Placeholders<W>;
type Arguments<W> = [Names<W>] extends [never] ? [] : [Record<Names<W>, Parameter>];

export interface Catalogue<Wordings extends Record<string, Wording>> {
  <Key extends keyof Wordings & string>(key: Key, ...params: Arguments<Wordings[Key]>): Message;
  readonly area: string;
  readonly wordings: Wordings;
}

/** Declares an area's English text. Catalogues live in files named `messages.ts`, where translation finds them. */
export function catalogue<const Wordings extends Record<string, Wording>>(
  area: string,
  wordings: Wordings,
): Catalogue<Wordings> {
  const english: Translation = { language: 'en', wordings: {} };
  const say = (key: string, params?: Record<string, Parameter>): Message => ({
    code: `${area}.${key}`,
    text: fill(wordings[key] ?? key, params, english),
    ...(params && { params }),
  });
  return Object.assign(say, { area, wordings }) as unknown as Catalogue<Wordings>;
}

/** The message in the translation's language, or in English where the translation lacks it. */
export function translate(message: Message, translation: Translation): string {
  const wording = Object.hasOwn(translation.wordings, message.code) && translation.wordings[message.code];
  return wording ? fill(wording, message.params, translation) : message.text;
}

function fill(wording: Wording, params: Message['params'], translation: Translation): string {
  const text = typeof wording === 'string' ? wording : plural(wording, params?.count, translation.language);
  if (!params) return text;
  return text.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
    const value = params[name] ?? placeholder;
    return typeof value === 'object' ? translate(value, translation) : String(value);
  });
}

function plural(forms: Exclude<Wording, string>, count: Parameter | undefined, language: string): string {
  return forms[new Intl.PluralRules(language).select(Number(count))] ?? forms.other;
}
