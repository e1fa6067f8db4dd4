import { useEffect, useState } from 'react';
import type { Inlet } from '../../../core/channels/channel.ts';
import { soundInlet } from '../../../core/channels/sound/modem.ts';
import { Button, ErrorNotice, Notice, Progress, useText } from '../index.ts';
import { useWakeLock } from '../optical/use-wake-lock.ts';
import { microphone } from './microphone.ts';
import { say } from './messages.ts';
import type { ReceivingProps } from './props.ts';
import { useReception } from './use-reception.ts';

/** Longer than two frames in the slow voice. */
const QUIET_MS = 25_000;

export function SoundReceive({ session, onPayload }: ReceivingProps) {
  const t = useText();
  const [inlet, setInlet] = useState<Inlet>();
  const { progress, refusal, error } = useReception(inlet, session, (...arrival) => {
    setInlet(undefined);
    onPayload(...arrival);
  });
  useWakeLock();
  const listening = inlet !== undefined && !error;
  const share = progress && progress.received / progress.total;

  return (
    <div className="card">
      <p>{t(say('soundReceive'))}</p>
      {listening && (
        <>
          <Progress
            label={t(share ? say('heard', { percent: Math.floor(share * 100) }) : say('listening'))}
            value={share}
          />
          {refusal?.code === 'transport.otherSession' ? (
            <Notice tone="warning">{t(say('otherSound'))}</Notice>
          ) : (
            <Silence key={share} />
          )}
        </>
      )}
      <ErrorNotice error={error} />
      <div className="actions">
        <Button
          variant={listening ? 'secondary' : 'primary'}
          icon={listening ? 'cross' : 'sound'}
          onClick={() => setInlet(listening ? undefined : soundInlet(microphone))}
        >
          {t(say(listening ? 'stop' : 'listen'))}
        </Button>
      </div>
    </div>
  );
}

/** Gives advice once it has been on screen for a while. Each frame that is heard replaces it. */
function Silence() {
  const t = useText();
  const [due, setDue] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setDue(true), QUIET_MS);
    return () => clearTimeout(timer);
  }, []);
  return due && <Notice tone="warning">{t(say('nothingHeard'))}</Notice>;
}
