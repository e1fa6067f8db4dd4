import { formatAmount, parseAmount } from '../../../core/terms/amount.ts';
import type { Message } from '../../../core/text/message.ts';
import { Choices, TextField, useLanguage, useText } from '../../ui/index.ts';
import { say } from './messages.ts';

/** What was typed, and which reading was chosen if it has two. */
export interface TypedAmount {
  readonly typed: string;
  readonly meaning: 'whole' | 'fraction' | null;
}

/** An exact decimal always means its fraction, even one such as 1.250. */
export const typedAmount = (exact: string): TypedAmount => ({ typed: exact, meaning: 'fraction' });

/** The exact decimal, or what stands in its way. */
export function exactAmount({ typed, meaning }: TypedAmount): string | Message {
  const reading = parseAmount(typed);
  if (reading.kind === 'invalid') return reading.reason;
  if (reading.kind === 'exact') return reading.value;
  return meaning ? reading[meaning] : say('chooseAmount');
}

interface AmountFieldProps {
  label: string;
  value: TypedAmount;
  onChange: (value: TypedAmount) => void;
  error?: Message;
  optional?: boolean;
}

export function AmountField({ value, onChange, ...field }: AmountFieldProps) {
  const t = useText();
  const language = useLanguage();
  const reading = parseAmount(value.typed);
  const shown = (exact: string) => ({ amount: formatAmount(exact, '', language) });
  return (
    <div className="stack-tight">
      <TextField
        {...field}
        inputMode="decimal"
        value={value.typed}
        onChange={(typed) => onChange({ typed, meaning: null })}
      />
      {reading.kind === 'ambiguous' && (
        <Choices
          label={t(say('whichAmount', { typed: value.typed }))}
          value={value.meaning}
          onChange={(meaning) => onChange({ ...value, meaning })}
          options={[
            { value: 'whole', label: t(say('wholeAmount', shown(reading.whole))) },
            { value: 'fraction', label: t(say('fractionAmount', shown(reading.fraction))) },
          ]}
        />
      )}
    </div>
  );
}
