import { useEffect, useRef, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { say } from './messages.ts';
import { useText } from './text.tsx';

interface ScreenProps {
  title: string;
  /** A sentence or two under the title. */
  lead?: ReactNode;
  /** The buttons, the main one first. */
  actions?: ReactNode;
  /** Goes above the title, such as `<Steps>`. */
  above?: ReactNode;
  wide?: boolean;
  onBack?: () => void;
  /** Makes the screen a form, so that Enter and a `type="submit"` button call this. */
  onSubmit?: () => void;
  children?: ReactNode;
}

/** One task. Its heading takes the focus when it appears, which is how a screen reader learns of it. */
export function Screen({ title, lead, actions, above, wide, onBack, onSubmit, children }: ScreenProps) {
  const t = useText();
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    // A field that has asked for the focus keeps it, and so does a language picker that changed the title.
    if (document.activeElement?.matches('main :is(input, textarea), .language-picker *')) return;
    heading.current?.focus({ preventScroll: true });
    window.scrollTo(0, 0);
  }, [title]);

  const body = (
    <>
      {children}
      {actions && <div className="actions">{actions}</div>}
    </>
  );
  return (
    <main className={wide ? 'screen screen-wide' : 'screen'}>
      {onBack && (
        <Button variant="quiet" icon="back" className="screen-back" onClick={onBack}>
          {t(say('back'))}
        </Button>
      )}
      {above}
      <div className="screen-heading">
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        {lead && <p className="lead">{lead}</p>}
      </div>
      {onSubmit ? <Form onSubmit={onSubmit}>{body}</Form> : body}
    </main>
  );
}

/** Its fields are checked by the app, in the app's language, not by the browser. */
export function Form({ onSubmit, children }: { onSubmit: () => void; children: ReactNode }) {
  return (
    <form
      className="stack"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}
