import { deviceTime, zonedTime } from '../../core/protocol/time.ts';

/** An instant in this desk's zone, which it names. */
export const localTime = (instant: string): string =>
  zonedTime(instant, deviceTime(new Date(instant)).utcOffset);
