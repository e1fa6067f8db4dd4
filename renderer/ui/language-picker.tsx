import { LANGUAGES, type Language } from '../../core/text/languages.ts';
import { Icon } from './icon.tsx';
import { say } from './messages.ts';
import { useText } from './text.tsx';

interface LanguagePickerProps {
  value: Language;
  onChange: (language: Language) => void;
  /** Its name for screen readers, where a screen has more than one. */
  label?: string;
}

/** Each language is named in itself, beside a globe, for someone who cannot read the present one. */
export function LanguagePicker({ value, onChange, label }: LanguagePickerProps) {
  const t = useText();
  return (
    <span className="language-picker">
      <Icon name="globe" />
      <select
        aria-label={label ?? t(say('language'))}
        value={value}
        onChange={(event) => onChange(event.target.value as Language)}
      >
        {Object.entries(LANGUAGES).map(([code, { name }]) => (
          <option key={code} value={code} lang={code}>
            {name}
          </option>
        ))}
      </select>
    </span>
  );
}
