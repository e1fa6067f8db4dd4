// The two halves of every turn, each beside the text of its screen.
import { useState, useSyncExternalStore } from 'react';
import { explain } from '../../../core/text/error.ts';
import { Button, ErrorNotice, Notice, Progress, useAction, useLoaded, useText } from '../../ui/index.ts';
import { Receive, Send, useWay, type Arrival, type Link } from '../../ui/link/index.ts';
import { useCue } from '../display/calls.ts';
import { useRemote } from '../use-remote.ts';
import { ceremony } from './calls.ts';
import { say } from './messages.ts';
import { filmPracticePhone, isPracticePhoneOpen } from './practice-phone.tsx';

const loadOutgoing = (byteLimit: number) => ceremony.outgoing(byteLimit);

interface GivingProps {
  link: Link;
  target: 'phone' | 'webcam';
}

/** Shows or sends what the main process has for the other side at this step. */
export function Giving({ link, target }: GivingProps) {
  const t = useText();
  const byteLimit = useSyncExternalStore(
    (changed) => link.subscribe(changed),
    () => link.byteLimit(),
  );
  const outgoing = useLoaded(loadOutgoing, byteLimit);
  // A remote signer's contract is not for whoever stands at the desk.
  useCue(useWay(link) === 'code' ? 'code' : null);
  return (
    <div className="transfer">
      {outgoing.state === 'loading' && <Progress label={t(say('preparing'))} />}
      {outgoing.state === 'failed' && <ErrorNotice error={explain(outgoing.error)} />}
      {outgoing.state === 'ready' && (
        <>
          {outgoing.value.leftOut.map((name, index) => (
            <Notice key={index} tone="warning">
              {t(say('leftOut', { name }))}
            </Notice>
          ))}
          <Send {...{ link, target }} payload={outgoing.value.payload} session={outgoing.value.session} />
        </>
      )}
    </div>
  );
}

interface TakingProps {
  link: Link;
  session?: number;
  take: (payload: Uint8Array, arrival: Arrival) => Promise<void>;
}

/** Reads a turn and hands it to the main process. After a refusal it says why, and reads again when asked. */
export function Taking({ link, session, take }: TakingProps) {
  const t = useText();
  const { run, error, clear } = useAction();
  const [attempt, setAttempt] = useState(0);
  const { value: practising } = useRemote(isPracticePhoneOpen, 'practice');
  useCue(useWay(link) === 'code' ? 'camera' : null);
  const again = () => {
    clear();
    setAttempt(attempt + 1);
  };
  return (
    <div className="transfer">
      <ErrorNotice error={error}>
        <Button onClick={again}>{t(say('readAgain'))}</Button>
      </ErrorNotice>
      {!error && practising !== undefined && (
        <Receive
          key={`${attempt} ${practising}`}
          {...{ link, session }}
          openStream={practising ? filmPracticePhone : undefined}
          onPayload={(payload, arrival) => run(() => take(payload, arrival))}
        />
      )}
    </div>
  );
}
