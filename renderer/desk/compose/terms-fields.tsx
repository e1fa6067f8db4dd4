import { Details, TextArea, TextField, useText } from '../../ui/index.ts';
import { AmountField } from './amount-field.tsx';
import { say } from './messages.ts';
import type { TermsErrors, TermsForm } from './terms-form.ts';

interface TermsFieldsProps {
  value: TermsForm;
  errors: TermsErrors;
  onChange: (value: TermsForm) => void;
  detailsHint?: string;
  /** True when a PDF carries the terms. */
  detailsOptional?: boolean;
}

export function TermsFields({ value, errors, onChange, detailsHint, detailsOptional }: TermsFieldsProps) {
  const t = useText();
  const field = (name: Exclude<keyof TermsForm, 'amount'>) => ({
    label: t(say(name)),
    value: value[name],
    error: errors[name],
    onChange: (text: string) => onChange({ ...value, [name]: text }),
  });
  const folded = errors.type ?? errors.category ?? errors.language ?? errors.jurisdiction;
  return (
    <>
      <TextField {...field('title')} />
      <TextArea
        {...field('details')}
        hint={detailsHint}
        optional={detailsOptional}
        rows={detailsOptional ? 3 : 8}
      />
      <div className="columns">
        <AmountField
          label={t(say('amount'))}
          optional
          value={value.amount}
          error={errors.amount}
          onChange={(amount) => onChange({ ...value, amount })}
        />
        <TextField {...field('currency')} placeholder="EUR, USD, UAH…" autoCapitalize="characters" />
      </div>
      <Details key={String(Boolean(folded))} summary={t(say('more'))} open={Boolean(folded)}>
        <div className="columns">
          <TextField {...field('type')} optional />
          <TextField {...field('category')} optional />
          <TextField {...field('language')} hint={t(say('languageHint'))} />
          <TextField {...field('jurisdiction')} hint={t(say('jurisdictionHint'))} optional />
        </div>
      </Details>
    </>
  );
}
