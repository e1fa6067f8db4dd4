import type { ReactNode } from 'react';
import type { Message } from '../../../core/text/message.ts';
import { Button, Dialog, useText } from '../../ui/index.ts';
import { say } from './messages.ts';

/** How a job ended. */
export function DoneDialog({
  title,
  onClose,
  children,
}: {
  title: Message;
  onClose: () => void;
  children: ReactNode;
}) {
  const t = useText();
  return (
    <Dialog
      title={t(title)}
      onClose={onClose}
      actions={
        <Button variant="primary" onClick={onClose}>
          {t(say('done'))}
        </Button>
      }
    >
      {children}
    </Dialog>
  );
}
