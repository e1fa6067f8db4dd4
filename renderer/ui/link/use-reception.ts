import { useEffect, useEffectEvent, useState } from 'react';
import { receiveOver, type Inlet } from '../../../core/channels/channel.ts';
import { explain } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import type { Progress } from '../../../core/transport/receiver.ts';
import type { ReceivingProps } from './props.ts';

export interface Reception {
  readonly progress?: Progress;
  /** Why the last frame was turned away. */
  readonly refusal?: Message;
  readonly error?: Message;
}

/** Listens on an inlet for as long as one is given, and hands on each payload. */
export function useReception(
  inlet: Inlet | undefined,
  session: number | undefined,
  onPayload: ReceivingProps['onPayload'],
): Reception {
  const [reception, setReception] = useState<Reception & { inlet?: Inlet }>({});
  const deliver = useEffectEvent(onPayload);

  useEffect(() => {
    if (!inlet) return undefined;
    const listening = new AbortController();
    async function listen(on: Inlet): Promise<void> {
      let startedAt: Date | undefined;
      const parcel = await receiveOver(on, {
        session,
        signal: listening.signal,
        onProgress(progress) {
          startedAt ??= new Date();
          setReception({ inlet, progress });
        },
        onRefusal: (refusal) => setReception((before) => ({ ...before, inlet, refusal })),
      });
      if (!parcel) return;
      setReception({});
      deliver(parcel.payload, startedAt);
      return listen(on);
    }
    listen(inlet).catch((error: unknown) => setReception({ inlet, error: explain(error) }));
    return () => listening.abort();
  }, [inlet, session]);

  return reception.inlet === inlet ? reception : {};
}
