import { useState } from 'react';
import { TextField, useText } from '../../ui/index.ts';
import { readTermsForm, termsFormOf } from '../compose/terms-form.ts';
import { useSettings } from '../use-settings.ts';
import { say } from './messages.ts';
import { Panel } from './panel.tsx';

export default function TermsPanel() {
  const t = useText();
  const [typed, setTyped] = useState(useSettings().settings.terms);
  const chosen = typed.language.trim();
  // Checked as the contract's own form would check them, which wants a title too.
  const { terms, errors } = readTermsForm(termsFormOf({ ...typed, language: chosen || 'en', title: '-' }));
  const field = (name: keyof typeof typed) => ({
    label: t(say(name)),
    value: typed[name],
    error: errors[name],
    onChange: (text: string) => setTyped({ ...typed, [name]: text }),
  });
  const changes = terms && {
    terms: { currency: terms.currency, jurisdiction: terms.jurisdiction, language: chosen && terms.language },
  };
  return (
    <Panel title={say('terms')} changes={changes}>
      <div className="columns">
        <TextField {...field('currency')} optional />
        <TextField {...field('language')} optional />
      </div>
      <TextField {...field('jurisdiction')} optional maxLength={100} />
    </Panel>
  );
}
