import type { Message } from '../../../core/text/message.ts';
import { say } from './messages.ts';

/** Rounded up, and no more exact than it can be known. */
export function roughly(seconds: number): Message {
  if (seconds <= 90) return say('seconds', { count: Math.ceil(seconds / 5) * 5 });
  return say('minutes', { count: Math.ceil(seconds / 60) });
}
