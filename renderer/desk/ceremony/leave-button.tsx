import { useState } from 'react';
import { Button, Dialog, useText } from '../../ui/index.ts';
import { say } from './messages.ts';
import type { StepProps } from './step.ts';

/** The way out of a ceremony in which something is signed already. */
export function LeaveButton({ stage, leave, action }: StepProps) {
  const t = useText();
  const [asking, setAsking] = useState(false);
  const own = stage.side === 'initiator';
  const choose = (how: 'end' | 'setAside') => () => {
    setAsking(false);
    leave(how);
  };
  const choices = (
    <>
      <Button variant="danger" onClick={choose('end')}>
        {t(say(own ? 'abandon' : 'discard'))}
      </Button>
      <Button onClick={choose('setAside')}>{t(say('setAside'))}</Button>
      <Button variant="quiet" onClick={() => setAsking(false)}>
        {t(say('stay'))}
      </Button>
    </>
  );
  return (
    <>
      <Button variant="quiet" disabled={action.busy} onClick={() => setAsking(true)}>
        {t(say('cancelContract'))}
      </Button>
      {asking && (
        <Dialog title={t(say('leaveTitle'))} onClose={() => setAsking(false)} actions={choices}>
          <p>{t(say(own ? 'leaveOffer' : 'leaveAnswer'))}</p>
        </Dialog>
      )}
    </>
  );
}
