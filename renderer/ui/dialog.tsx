import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { say } from './messages.ts';
import { Form } from './screen.tsx';
import { useText } from './text.tsx';

interface DialogProps {
  title: string;
  /** Called by Escape and the close button. Without it, only an action ends the dialog. */
  onClose?: () => void;
  onSubmit?: () => void;
  actions?: ReactNode;
  wide?: boolean;
  children?: ReactNode;
}

/** Modal while it is rendered. The browser traps the focus, and gives it back afterwards. */
export function Dialog({ title, onClose, onSubmit, actions, wide, children }: DialogProps) {
  const t = useText();
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>('input:not([hidden]), textarea, select')?.focus();
    return () => element?.close();
  }, []);

  const body = (
    <>
      {children}
      {actions && <div className="actions">{actions}</div>}
    </>
  );
  return (
    <dialog
      ref={dialog}
      className={wide ? 'dialog dialog-wide' : 'dialog'}
      aria-labelledby={id}
      onCancel={(event) => {
        // A file chooser's cancel event bubbles up to here too.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose?.();
      }}
      // Chromium closes a dialog on a second Escape, whatever the page says.
      onClose={({ currentTarget }) =>
        currentTarget.isConnected && !currentTarget.open && currentTarget.showModal()
      }
    >
      <div className="dialog-heading">
        <h2 id={id}>{title}</h2>
        {onClose && <Button variant="quiet" icon="cross" aria-label={t(say('close'))} onClick={onClose} />}
      </div>
      {onSubmit ? <Form onSubmit={onSubmit}>{body}</Form> : <div className="stack">{body}</div>}
    </dialog>
  );
}
