import type { ReactNode } from 'react';
import type { Message } from '../../core/text/message.ts';
import { Icon } from './icon.tsx';
import { say } from './messages.ts';
import { useText } from './text.tsx';

export type Tone = 'info' | 'success' | 'warning' | 'error';

export function Notice({
  tone = 'info',
  title,
  children,
}: {
  tone?: Tone;
  title?: string;
  children?: ReactNode;
}) {
  return (
    <div className={`notice tone-${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon name={tone} />
      <div className="notice-body">
        {title && <strong>{title}</strong>}
        {children}
      </div>
    </div>
  );
}

function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** Shows nothing until there is an error, and then scrolls to it. Its children are the ways on. */
export function ErrorNotice({
  error,
  children,
}: {
  error: Message | null | undefined;
  children?: ReactNode;
}) {
  const t = useText();
  if (!error) return null;
  return (
    <div key={error.text} ref={bringIntoView}>
      <Notice tone="error">
        <p>{t(error)}</p>
        {children && <div className="row">{children}</div>}
      </Notice>
    </div>
  );
}

export function PracticeBanner() {
  const text = useText()(say('practiceBanner'));
  return (
    <section className="practice-banner" aria-label={text}>
      <Icon name="info" />
      {text}
    </section>
  );
}
