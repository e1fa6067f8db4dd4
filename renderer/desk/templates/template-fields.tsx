// Filling in a template's blanks.
import { useState, type ReactNode } from 'react';
import {
  fieldProblem,
  type Template,
  type TemplateField,
  type TemplateValues,
} from '../../../core/terms/template.ts';
import { reveal } from '../../../core/text/hidden.ts';
import type { Message } from '../../../core/text/message.ts';
import { Select, TextField, useText } from '../../ui/index.ts';
import { AmountField, exactAmount, typedAmount, type TypedAmount } from '../compose/amount-field.tsx';
import { say } from './messages.ts';

/** The form's fields, and a function that gives their values, or null after showing what is wrong. */
export function useTemplateFields({ fields, terms }: Template): {
  fields: ReactNode;
  read: () => TemplateValues | null;
} {
  const t = useText();
  const [entries, setEntries] = useState<ReadonlyMap<string, TypedAmount>>(new Map());
  const [tried, setTried] = useState(false);
  const entryOf = ({ label }: TemplateField) => entries.get(label) ?? typedAmount('');

  function valueOf(field: TemplateField): string | Message {
    const value = field.type === 'amount' ? exactAmount(entryOf(field)) : entryOf(field).typed.trim();
    return typeof value === 'string' ? (fieldProblem(field, value) ?? value) : value;
  }

  function control(field: TemplateField): ReactNode {
    const value = valueOf(field);
    const change = (entry: TypedAmount) => setEntries(new Map(entries).set(field.label, entry));
    const shared = {
      label: reveal(field.label),
      error: tried && typeof value !== 'string' ? value : undefined,
    };
    if (field.type === 'amount') {
      const label = terms.currency ? `${shared.label} (${terms.currency})` : shared.label;
      return (
        <AmountField key={field.label} {...shared} label={label} value={entryOf(field)} onChange={change} />
      );
    }
    const typed = {
      ...shared,
      value: entryOf(field).typed,
      onChange: (text: string) => change(typedAmount(text)),
    };
    if (field.type !== 'choice')
      return <TextField key={field.label} {...typed} type={field.type} autoComplete="off" />;
    const choices = field.choices.map((choice) => ({ value: choice, label: reveal(choice) }));
    return (
      <Select key={field.label} {...typed} options={[{ value: '', label: t(say('pick')) }, ...choices]} />
    );
  }

  return {
    fields: <div className="columns">{fields.map(control)}</div>,
    read() {
      setTried(true);
      const values = new Map<string, string>();
      for (const field of fields) {
        const value = valueOf(field);
        if (typeof value !== 'string') return null;
        values.set(field.label, value);
      }
      return values;
    },
  };
}
