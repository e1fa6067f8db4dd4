// The visitor's language, in the operator's window. A choice holds until the contract ends.
import type { ReactNode } from 'react';
import { LanguagePicker, TextProvider, useText } from '../../ui/index.ts';
import { useRemote } from '../use-remote.ts';
import { display } from './calls.ts';
import { say } from './messages.ts';

const loadLanguage = () => display.language();
const useVisitorLanguage = () => useRemote(loadLanguage, 'display').value;

export function InVisitorLanguage({ children }: { children: ReactNode }) {
  const language = useVisitorLanguage();
  return language && <TextProvider language={language}>{children}</TextProvider>;
}

export function VisitorLanguagePicker() {
  const t = useText();
  const language = useVisitorLanguage();
  if (!language) return null;
  return (
    <span className="row">
      <span className="hint" aria-hidden="true">
        {t(say('visitor'))}
      </span>
      <LanguagePicker
        label={t(say('visitorLanguage'))}
        value={language}
        onChange={(chosen) => void display.speak(chosen)}
      />
    </span>
  );
}
