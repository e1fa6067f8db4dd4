import { useState } from 'react';
import type { Message } from '../../../core/text/message.ts';
import { Button, Dialog, Notice, PinField, useText } from '../../ui/index.ts';
import { say } from './messages.ts';

export function Warnings({ warnings }: { warnings: readonly Message[] }) {
  const t = useText();
  return warnings.map((warning) => (
    <Notice key={warning.text} tone="warning">
      {t(warning)}
    </Notice>
  ));
}

interface PasswordProps {
  reason: Message;
  busy: boolean;
  onPassword: (password: string) => void;
  onClose: () => void;
}

export function PasswordDialog({ reason, busy, onPassword, onClose }: PasswordProps) {
  const t = useText();
  const [password, setPassword] = useState('');
  const open = (
    <Button variant="primary" type="submit" busy={busy}>
      {t(say('open'))}
    </Button>
  );
  return (
    <Dialog title={t(say('password'))} onClose={onClose} onSubmit={() => onPassword(password)} actions={open}>
      <Warnings warnings={[reason]} />
      <PinField label={t(say('passwordLabel'))} value={password} onChange={setPassword} />
    </Dialog>
  );
}

/** Something that the operator should decide before it is too late. Closing it is the safe answer. */
export interface Question {
  readonly title: Message;
  readonly warnings: readonly Message[];
  readonly yes: Message;
  readonly no: Message;
  readonly onYes: () => void;
}

export function QuestionDialog({ question, onClose }: { question: Question; onClose: () => void }) {
  const t = useText();
  const agree = () => {
    onClose();
    question.onYes();
  };
  const actions = (
    <>
      <Button variant="primary" onClick={onClose}>
        {t(question.no)}
      </Button>
      <Button onClick={agree}>{t(question.yes)}</Button>
    </>
  );
  return (
    <Dialog title={t(question.title)} onClose={onClose} actions={actions}>
      <Warnings warnings={question.warnings} />
    </Dialog>
  );
}
