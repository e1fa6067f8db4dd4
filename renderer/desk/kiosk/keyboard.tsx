import { useEffect, useState, type ComponentProps } from 'react';
import { LANGUAGES, type Language } from '../../../core/text/languages.ts';
import { Icon, useLanguage, useText } from '../../ui/index.ts';
import { keysOf } from './keyboard-layouts.ts';
import { say } from './messages.ts';
import './keyboard.css';

const ORDER = Object.keys(LANGUAGES) as Language[];

/** It edits as a key would: at the caret, within `maxlength`, and with the events that React listens for. */
const edit = (command: 'insertText' | 'delete' | 'insertLineBreak', text?: string) =>
  document.execCommand(command, false, text);

export default function Keyboard({ field }: { field: HTMLElement }) {
  const t = useText();
  const spoken = useLanguage();
  const [chosen, setChosen] = useState<Language>();
  const [shifted, setShifted] = useState(false);
  const language = chosen ?? spoken;
  const { rows, extras } = keysOf(language, shifted);
  useEffect(() => {
    field.scrollIntoView({ block: 'nearest' });
  }, [field]);

  function type(text: string): void {
    edit('insertText', text);
    setShifted(false);
  }

  function enter(): void {
    if (field instanceof HTMLTextAreaElement) edit('insertLineBreak');
    else field.closest('form')?.requestSubmit();
  }

  const characters = (keys: readonly string[] = []) =>
    keys.map((key, index) => (
      <Key key={index} lang={language} onClick={() => type(key)}>
        {/^\p{M}$/u.test(key) ? `ـ${key}` : key}
      </Key>
    ));
  const next = ORDER[(ORDER.indexOf(language) + 1) % ORDER.length];
  return (
    <section className="keyboard" dir="ltr" aria-label={t(say('keyboard'))}>
      <div>
        {characters(rows[0])}
        <Key wide aria-label={t(say('backspace'))} onClick={() => edit('delete')}>
          ⌫
        </Key>
      </div>
      <div>{characters(rows[1])}</div>
      <div>
        {characters(rows[2])}
        <Key wide aria-label={t(say('enter'))} onClick={enter}>
          ↵
        </Key>
      </div>
      <div>
        <Key wide aria-label={t(say('shift'))} aria-pressed={shifted} onClick={() => setShifted(!shifted)}>
          ⇧
        </Key>
        {characters(rows[3])}
      </div>
      <div>
        <Key
          wide
          className="keyboard-language"
          aria-label={t(say('nextLayout', { language: LANGUAGES[language].name }))}
          onClick={() => setChosen(next)}
        >
          <Icon name="globe" /> {LANGUAGES[language].name}
        </Key>
        {characters(extras)}
        <Key className="keyboard-space" aria-label={t(say('space'))} onClick={() => type(' ')} />
        <Key wide aria-label={t(say('hideKeyboard'))} onClick={() => field.blur()}>
          <Icon name="cross" />
        </Key>
      </div>
    </section>
  );
}

/** It never takes the focus, which must stay in the field. */
function Key({ wide, ...button }: ComponentProps<'button'> & { wide?: boolean }) {
  return (
    <button
      type="button"
      tabIndex={-1}
      data-wide={wide}
      onMouseDown={(event) => event.preventDefault()}
      {...button}
    />
  );
}
