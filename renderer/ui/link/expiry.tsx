import { useState } from 'react';
import { deviceTime, zonedTime } from '../../../core/protocol/time.ts';
import type { Turn } from '../../../core/protocol/turn.ts';
import { Notice, useText } from '../index.ts';
import { say } from './messages.ts';

const SHORT_MS = 2 * 3_600_000;

/** Says until when an offer can be answered and sealed, and warns where that is soon for someone far away. */
export function Expiry({ turn }: { turn: Turn }) {
  const t = useText();
  const [now] = useState(() => new Date());
  if (turn.type !== 'offer') return null;
  const { expiresAt } = turn.record.contract;
  const time = zonedTime(expiresAt, deviceTime(new Date(expiresAt)).utcOffset);
  if (Date.parse(expiresAt) - now.getTime() < SHORT_MS)
    return <Notice tone="warning">{t(say('expiresSoon', { time }))}</Notice>;
  return <p className="hint">{t(say('expires', { time }))}</p>;
}
