import { useState } from 'react';
import type { CheckSummary } from '../../../core/desk/archive.ts';
import { Button, Checkbox, Dialog, ErrorNotice, useAction, useText } from '../../ui/index.ts';
import { archive } from './calls.ts';
import { MessageNotice } from './message-notice.tsx';
import { say } from './messages.ts';

interface AcceptProps {
  lasting: CheckSummary['lasting'];
  onClose: () => void;
  onAccepted: () => void;
}

export function AcceptDialog({ lasting, onClose, onAccepted }: AcceptProps) {
  const t = useText();
  const [known, setKnown] = useState(false);
  const { run, busy, error } = useAction();
  const accept = () => run(() => archive.accept(lasting.map(({ mark }) => mark)).then(onAccepted));
  const actions = (
    <>
      <Button variant="danger" busy={busy} disabled={!known} onClick={accept}>
        {t(say('acceptNow'))}
      </Button>
      <Button onClick={onClose}>{t(say('cancel'))}</Button>
    </>
  );
  return (
    <Dialog title={t(say('acceptTitle'))} onClose={onClose} actions={actions}>
      <MessageNotice tone="warning" messages={lasting.map(({ finding }) => finding)} />
      <p>{t(say('acceptWarning'))}</p>
      <Checkbox label={t(say('acceptKnown'))} checked={known} onChange={setKnown} />
      <ErrorNotice error={error} />
    </Dialog>
  );
}
