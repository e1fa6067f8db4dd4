import type { Settings } from '../../../core/desk/settings.ts';
import { LANGUAGES, type Language } from '../../../core/text/languages.ts';
import { ErrorNotice, Select, useAction, useText } from '../../ui/index.ts';
import { useSettings } from '../use-settings.ts';
import { say } from './messages.ts';

const OPTIONS = Object.entries(LANGUAGES).map(([code, { name }]) => ({
  value: code as Language,
  label: name,
}));

/** A choice holds at once, since whoever makes it may not be able to read "Save". */
export function Languages() {
  const t = useText();
  const { settings, change } = useSettings();
  const { run, error } = useAction();
  const store = (changes: Partial<Settings>) => run(() => change(changes));
  return (
    <>
      <div className="columns">
        <Select<Language | ''>
          label={t(say('language'))}
          value={settings.language ?? ''}
          options={[{ value: '', label: t(say('systemLanguage')) }, ...OPTIONS]}
          onChange={(language) => store({ language: language || null })}
        />
        <Select
          label={t(say('visitorLanguage'))}
          value={settings.visitorLanguage}
          options={OPTIONS}
          onChange={(visitorLanguage) => store({ visitorLanguage })}
        />
      </div>
      <ErrorNotice error={error} />
    </>
  );
}
