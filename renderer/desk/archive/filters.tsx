import type { Query } from '../../../core/desk/archive-query.ts';
import { ASSURANCES, type Assurance } from '../../../core/protocol/assurance.ts';
import { verdictWords } from '../../../core/protocol/messages.ts';
import { Button, Details, Select, TextField, useText } from '../../ui/index.ts';
import { AmountField, exactAmount, typedAmount, type TypedAmount } from '../compose/amount-field.tsx';
import { say } from './messages.ts';
import { PeriodFields, periodOf, type Period } from './period-fields.tsx';

export interface Filter extends Period {
  readonly minAmount: TypedAmount;
  readonly maxAmount: TypedAmount;
  readonly currency: string;
  readonly assurance: Assurance | '';
}

export const NO_FILTER: Filter = {
  from: '',
  to: '',
  minAmount: typedAmount(''),
  maxAmount: typedAmount(''),
  currency: '',
  assurance: '',
};

const readAmount = (amount: TypedAmount) => (amount.typed.trim() === '' ? '' : exactAmount(amount));

/** An amount that cannot be read yet filters nothing, and its field says so. */
export function queryOf(filter: Filter): Query {
  const exact = (amount: TypedAmount) => {
    const read = readAmount(amount);
    return typeof read === 'string' && read !== '' ? read : undefined;
  };
  return {
    ...periodOf(filter),
    minAmount: exact(filter.minAmount),
    maxAmount: exact(filter.maxAmount),
    currency: filter.currency.trim() || undefined,
    assurance: filter.assurance || undefined,
  };
}

export const filtersInUse = (filter: Filter): number => Object.values(queryOf(filter)).filter(Boolean).length;

export function Filters({ value, onChange }: { value: Filter; onChange: (filter: Filter) => void }) {
  const t = useText();
  const change = (part: Partial<Filter>) => onChange({ ...value, ...part });
  const count = filtersInUse(value);
  const levels = ASSURANCES.map((level) => ({
    value: level,
    label: t(verdictWords(`assuranceName.${level}`)),
  }));
  return (
    <Details summary={t(count > 0 ? say('filtersOn', { count }) : say('filters'))}>
      <div className="archive-fields">
        <PeriodFields value={value} onChange={change} />
        {(['minAmount', 'maxAmount'] as const).map((end) => {
          const read = readAmount(value[end]);
          return (
            <AmountField
              key={end}
              label={t(say(end))}
              value={value[end]}
              error={typeof read === 'string' ? undefined : read}
              onChange={(amount) => change({ [end]: amount })}
            />
          );
        })}
        <TextField
          label={t(say('currency'))}
          maxLength={3}
          value={value.currency}
          onChange={(currency) => change({ currency })}
        />
        <Select<Filter['assurance']>
          label={t(say('assurance'))}
          value={value.assurance}
          options={[{ value: '', label: t(say('anyAssurance')) }, ...levels]}
          onChange={(assurance) => change({ assurance })}
        />
      </div>
      {count > 0 && (
        <div className="row">
          <Button onClick={() => onChange(NO_FILTER)}>{t(say('clearFilters'))}</Button>
        </div>
      )}
    </Details>
  );
}
