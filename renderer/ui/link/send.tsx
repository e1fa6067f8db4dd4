import { useEffect, useEffectEvent, useMemo, type ComponentType } from 'react';
import { OPTICAL_LIMIT } from '../../../core/transport/optical/plan.ts';
import { Notice, useText } from '../index.ts';
import { CodePlayer } from '../optical/code-player.tsx';
import { FileSend } from './file-send.tsx';
import { useLinkState, type Link } from './link.ts';
import { say } from './messages.ts';
import type { SendingProps } from './props.ts';
import { RelaySend } from './relay-send.tsx';
import { SoundSend } from './sound-send.tsx';
import { AnotherWay } from './way-choice.tsx';
import type { Way } from './ways.ts';

const SENDERS: Record<Way, ComponentType<SendingProps>> = {
  code: CodeSend,
  file: FileSend,
  sound: SoundSend,
  relay: RelaySend,
};

interface SendProps {
  link: Link;
  payload: Uint8Array;
  session: number;
  target: SendingProps['target'];
  /** The other side has just got all of it. Only a relay can tell. */
  onDelivered?: () => void;
}

/** Gives one turn to the other side, in the ceremony's way. */
export function Send({ link, payload, session, target, onDelivered }: SendProps) {
  const { way, room } = useLinkState(link);
  const parcel = useMemo(() => ({ payload, session }), [payload, session]);
  const reportDelivery = useEffectEvent(() => way === 'relay' && onDelivered?.());

  useEffect(() => {
    // Whatever way is on screen: in a round of several signers, a remote one still waits for the receipt.
    link.offer(parcel);
    const isDelivered = () => Boolean(link.state().status?.sent?.received);
    // Someone who comes back to this screen is not sent on again.
    if (isDelivered()) return undefined;
    const stop = link.subscribe(() => {
      if (!isDelivered()) return;
      stop();
      reportDelivery();
    });
    return stop;
  }, [link, parcel, room]);

  const Sending = SENDERS[way];
  return (
    <div className="link" data-way={way}>
      <Sending key={session} link={link} parcel={parcel} target={target} />
      <AnotherWay link={link} />
    </div>
  );
}

function CodeSend({ parcel, target }: SendingProps) {
  const t = useText();
  if (parcel.payload.length > OPTICAL_LIMIT)
    return <Notice tone="warning">{t(say('tooLargeForCode'))}</Notice>;
  return (
    <div className="link-code">
      <CodePlayer {...parcel} target={target} />
    </div>
  );
}
