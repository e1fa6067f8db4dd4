import type { ComponentType } from 'react';
import { CodeReader } from '../optical/code-reader.tsx';
import { FileReceive } from './file-receive.tsx';
import { useWay } from './link.ts';
import type { ReceivingProps } from './props.ts';
import { RelayReceive } from './relay-receive.tsx';
import { SoundReceive } from './sound-receive.tsx';
import { AnotherWay } from './way-choice.tsx';
import { WAYS, type Arrival, type Way } from './ways.ts';

const RECEIVERS: Record<Way, ComponentType<ReceivingProps>> = {
  code: CodeReceive,
  file: FileReceive,
  sound: SoundReceive,
  relay: RelayReceive,
};

interface ReceiveProps extends Omit<ReceivingProps, 'onPayload'> {
  onPayload: (payload: Uint8Array, arrival: Arrival) => void;
}

/** Takes a turn from the other side, in the ceremony's way. It stays ready for another, should that one be refused. */
export function Receive({ onPayload, ...props }: ReceiveProps) {
  const way = useWay(props.link);
  const Receiving = RECEIVERS[way];
  return (
    <div className="link" data-way={way}>
      <Receiving
        key={props.session}
        {...props}
        onPayload={(payload, startedAt = new Date()) =>
          onPayload(payload, { way, startedAt, live: WAYS[way].live })
        }
      />
      <AnotherWay link={props.link} />
    </div>
  );
}

function CodeReceive({ session, onPayload, openStream, facing }: ReceivingProps) {
  return <CodeReader {...{ session, openStream, facing }} onPayload={(payload) => onPayload(payload)} />;
}
