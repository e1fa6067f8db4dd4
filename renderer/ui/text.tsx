import { createContext, useContext, useEffect, useLayoutEffect, useState, type ReactNode } from 'react';
import { reveal } from '../../core/text/hidden.ts';
import { LANGUAGES, type Language } from '../../core/text/languages.ts';
import { translate, type Message, type Parameter, type Translation } from '../../core/text/message.ts';

const FILES = import.meta.glob<Translation['wordings']>('../../assets/translations/*.json', {
  import: 'default',
});
const ENGLISH: Translation = { language: 'en', wordings: {} };

export type Translate = (message: Message) => string;

interface Text {
  readonly language: Language;
  readonly t: Translate;
}

const TextContext = createContext<Text | null>(null);
const englishText = textIn('en', ENGLISH);

/** Gives its children a language. The outermost sets the page's; an inner one speaks to someone else. */
export function TextProvider({ language, children }: { language: Language; children: ReactNode }) {
  const nested = useContext(TextContext) !== null;
  // The earlier language stays until the next has loaded, so words and direction change together.
  const [text, setText] = useState(englishText);
  const { direction } = LANGUAGES[text.language];

  useEffect(() => {
    let wanted = true;
    void loadTranslation(language).then((translation) => wanted && setText(textIn(language, translation)));
    return () => void (wanted = false);
  }, [language]);

  useLayoutEffect(() => {
    if (nested) return;
    document.documentElement.lang = text.language;
    document.documentElement.dir = direction;
  }, [nested, text.language, direction]);

  return (
    <TextContext value={text}>
      <div className="language-scope" lang={text.language} dir={direction}>
        {children}
      </div>
    </TextContext>
  );
}

export const useText = (): Translate => (useContext(TextContext) ?? englishText).t;
export const useLanguage = (): Language => (useContext(TextContext) ?? englishText).language;

/** A translation that cannot be had leaves the screen in English, never empty. */
async function loadTranslation(language: Language): Promise<Translation> {
  const wordings = await FILES[`../../assets/translations/${language}.json`]?.().catch(() => undefined);
  return wordings ? { language, wordings } : ENGLISH;
}

function textIn(language: Language, translation: Translation): Text {
  const isolate = LANGUAGES[language].direction === 'rtl';
  return { language, t: (message) => translate(revealed(message, isolate), translation) };
}

/** Parameters carry users' text: it may hide nothing, and may not reorder the sentence around it. */
function revealed({ code, text, params = {} }: Message, isolate: boolean): Message {
  const safe = (value: Parameter): Parameter => {
    if (typeof value === 'object') return revealed(value, isolate);
    if (typeof value === 'number') return value;
    return isolate ? `\u2068${reveal(value)}\u2069` : reveal(value);
  };
  const entries = Object.entries(params).map(([name, value]) => [name, safe(value)] as const);
  return { code, text: reveal(text), params: Object.fromEntries(entries) };
}
