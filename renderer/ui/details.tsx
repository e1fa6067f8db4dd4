import { useState, type ReactNode } from 'react';
import { Icon } from './icon.tsx';
import { say } from './messages.ts';
import { useText } from './text.tsx';

/** What few readers need. Its children are not rendered until it is first opened. */
export function Details({
  summary,
  open = false,
  children,
}: {
  summary?: string;
  open?: boolean;
  children: ReactNode;
}) {
  const t = useText();
  const [opened, setOpened] = useState(open);
  return (
    <details className="details" open={open} onToggle={() => setOpened(true)}>
      <summary>
        <Icon name="next" />
        {summary ?? t(say('details'))}
      </summary>
      {(opened || open) && <div className="stack">{children}</div>}
    </details>
  );
}

/** Labelled values: a list of `<Fact>`. */
export function Facts({ children }: { children: ReactNode }) {
  return <dl className="facts">{children}</dl>;
}

export function Fact({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}
