import { say } from './messages.ts';
import { useText } from './text.tsx';

/** Where a ceremony stands. `current` counts from 0. */
export function Steps({ steps, current }: { steps: readonly string[]; current: number }) {
  const t = useText();
  const label = t(say('stepOf', { number: current + 1, total: steps.length, label: steps[current] ?? '' }));
  return (
    <ol className="steps" aria-label={label}>
      {steps.map((step, index) => (
        <li
          key={step}
          aria-current={index === current ? 'step' : undefined}
          data-done={index < current || undefined}
        >
          {step}
        </li>
      ))}
    </ol>
  );
}

/** A bar for a `value` from 0 to 1, or a spinner while there is none. */
export function Progress({ label, value }: { label: string; value?: number }) {
  if (value === undefined) {
    return (
      <output className="waiting">
        <span className="spinner" />
        {label}
      </output>
    );
  }
  return (
    <label className="progress">
      {label}
      <progress value={value} />
    </label>
  );
}
