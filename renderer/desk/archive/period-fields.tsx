import { TextField, useText } from '../../ui/index.ts';
import { say } from './messages.ts';

export interface Period {
  readonly from: string;
  readonly to: string;
}

export const periodOf = ({ from, to }: Period) => ({ from: from || undefined, to: to || undefined });

export function PeriodFields({
  value,
  onChange,
}: {
  value: Period;
  onChange: (change: Partial<Period>) => void;
}) {
  const t = useText();
  return (['from', 'to'] as const).map((end) => (
    <TextField
      key={end}
      label={t(say(end))}
      type="date"
      max="9999-12-31"
      value={value[end]}
      onChange={(day) => onChange({ [end]: day })}
    />
  ));
}
