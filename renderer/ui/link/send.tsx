import { useEffect, useEffectEvent, useMemo, type ComponentType } from 'react';
import { OPTICAL_LIMIT } from '../../../core/transport/optical/plan.ts';
import { Notice, useText } from '../index.ts';
import { CodePlayer } from '../optical/CodePlayer.tsx';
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
  /** The other side holds all of it. Only a relay can tell. */
  onDelivered?: () => void;
}

/** Gives one turn to the other side, in the ceremony's way. */
export function Send({ link, payload, session, target, onDelivered }: SendProps) {
  const { way, room, status } = useLinkState(link);
  const parcel = useMemo(() => ({ payload, session }), [payload, session]);
  // Whatever way is on screen: in a round of several signers, a remote one still waits for the receipt.
  useEffect(() => link.offer(parcel), [link, parcel, room]);

  const delivered = way === 'relay' && status?.sent?.session === session && status.sent.received > 0;
  const reportDelivery = useEffectEvent(() => onDelivered?.());
  useEffect(() => {
    // Read afresh: the effect above may just have replaced the turn that `delivered` spoke of.
    if (delivered && link.state().status?.sent?.received) reportDelivery();
  }, [link, delivered]);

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
