import { useState } from 'react';
import { VerdictView } from '../ui/contract/verdict-view.tsx';
import { verdictHeadline } from '../ui/contract/verdict-headline.ts';
import { Badge, UserText, useText } from '../ui/index.ts';
import type { Result } from './checking.ts';
import { say } from './messages.ts';

/** One verdict in full. Several are listed with their outcomes, and one of them is open. */
export function Results({ results }: { results: readonly Result[] }) {
  const t = useText();
  const [open, setOpen] = useState(0);
  const nameOf = ({ name }: Result) => (typeof name === 'string' ? <UserText text={name} /> : t(name));
  const shown = results[open];
  return (
    <>
      {results.length > 1 && (
        <ul className="plain-list stack-tight" aria-label={t(say('files'))}>
          {results.map((result, index) => {
            const { tone, title } = verdictHeadline(result.verdict);
            return (
              <li key={index}>
                <button
                  type="button"
                  className="result row spread"
                  aria-current={index === open}
                  onClick={() => setOpen(index)}
                >
                  <strong>{nameOf(result)}</strong>
                  <Badge tone={tone}>{t(title)}</Badge>
                </button>
              </li>
            );
          })}
        </ul>
      )}
      {shown && (
        <div className="stack-tight">
          <p className="hint" aria-live="polite">
            {nameOf(shown)}
            <span className="visually-hidden"> {t(verdictHeadline(shown.verdict).title)}</span>
          </p>
          <VerdictView key={open} result={shown.verdict} />
        </div>
      )}
    </>
  );
}
