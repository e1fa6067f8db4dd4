import { useId, useState, type ComponentProps, type ReactNode } from 'react';
import type { Message } from '../../core/text/message.ts';
import { Button } from './button.tsx';
import { Icon } from './icon.tsx';
import { say } from './messages.ts';
import { useText } from './text.tsx';

interface Labelled {
  label: string;
  hint?: string;
  error?: Message | null;
  optional?: boolean;
}

type Controlled<Tag extends 'input' | 'textarea' | 'select', Value = string> = Labelled &
  Omit<ComponentProps<Tag>, 'value' | 'onChange'> & { value: Value; onChange: (value: Value) => void };

interface Wiring {
  id: string;
  'aria-describedby': string | undefined;
  'aria-invalid': true | undefined;
}

/** Ties a label, a hint and an error to any control. */
export function Field({
  label,
  hint,
  error,
  optional,
  children,
}: Labelled & { children: (wiring: Wiring) => ReactNode }) {
  const t = useText();
  const id = useId();
  const described = [hint && `${id}hint`, error && `${id}error`].filter(Boolean).join(' ');
  return (
    <div className="field">
      <label htmlFor={id}>{optional ? t(say('optional', { label })) : label}</label>
      {hint && (
        <p id={`${id}hint`} className="hint">
          {hint}
        </p>
      )}
      {children({ id, 'aria-describedby': described || undefined, 'aria-invalid': error ? true : undefined })}
      {error && (
        <p id={`${id}error`} className="field-error" role="alert">
          <Icon name="error" />
          {t(error)}
        </p>
      )}
    </div>
  );
}

export function TextField({ label, hint, error, optional, onChange, ...input }: Controlled<'input'>) {
  return (
    <Field {...{ label, hint, error, optional }}>
      {(wiring) => (
        <input
          dir={input.value ? 'auto' : undefined}
          {...wiring}
          {...input}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

export function TextArea({ label, hint, error, optional, onChange, ...area }: Controlled<'textarea'>) {
  return (
    <Field {...{ label, hint, error, optional }}>
      {(wiring) => (
        <textarea
          dir={area.value ? 'auto' : undefined}
          rows={8}
          {...wiring}
          {...area}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

export interface Option<Value extends string> {
  readonly value: Value;
  readonly label: string;
  readonly hint?: string;
  readonly disabled?: boolean;
}

export function Select<Value extends string>({
  label,
  hint,
  error,
  optional,
  options,
  onChange,
  ...select
}: Controlled<'select', Value> & { options: readonly Option<Value>[] }) {
  return (
    <Field {...{ label, hint, error, optional }}>
      {(wiring) => (
        <select {...wiring} {...select} onChange={(event) => onChange(event.target.value as Value)}>
          {options.map((option) => (
            <option key={option.value} value={option.value} disabled={option.disabled}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** A PIN may hold letters. The browser is told not to remember, correct or spell-check it. */
export function PinField({ label, hint, error, optional, onChange, ...input }: Controlled<'input'>) {
  const t = useText();
  const [shown, setShown] = useState(false);
  return (
    <Field {...{ label, hint, error, optional }}>
      {(wiring) => (
        <div className="pin">
          <input
            type={shown ? 'text' : 'password'}
            dir="ltr"
            autoComplete="off"
            autoCapitalize="off"
            spellCheck={false}
            {...wiring}
            {...input}
            onChange={(event) => onChange(event.target.value)}
          />
          <Button
            icon={shown ? 'eyeOff' : 'eye'}
            aria-label={t(say(shown ? 'hidePin' : 'showPin'))}
            onClick={() => setShown(!shown)}
          />
        </div>
      )}
    </Field>
  );
}

function Tick({ label, hint, ...input }: Pick<Labelled, 'label' | 'hint'> & ComponentProps<'input'>) {
  const id = useId();
  return (
    <label className="tick">
      <input {...input} aria-labelledby={id} aria-describedby={hint && `${id}hint`} />
      <span id={id}>{label}</span>
      {hint && (
        <span id={`${id}hint`} className="hint">
          {hint}
        </span>
      )}
    </label>
  );
}

interface CheckboxProps extends Pick<Labelled, 'label' | 'hint'> {
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ onChange, ...tick }: CheckboxProps) {
  return <Tick type="checkbox" {...tick} onChange={(event) => onChange(event.target.checked)} />;
}

interface ChoicesProps<Value extends string> {
  label: string;
  options: readonly Option<Value>[];
  value: Value | null;
  onChange: (value: Value) => void;
}

/** Radio buttons, each a card that is easy to touch. */
export function Choices<Value extends string>({ label, options, value, onChange }: ChoicesProps<Value>) {
  const name = useId();
  return (
    <fieldset className="choices">
      <legend>{label}</legend>
      {options.map((option) => (
        <Tick
          key={option.value}
          type="radio"
          name={name}
          {...option}
          checked={option.value === value}
          onChange={() => onChange(option.value)}
        />
      ))}
    </fieldset>
  );
}
