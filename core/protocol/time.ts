import type { SigningTime } from './record.ts';

/** A time as a record holds it: UTC, to the second. */
export const instantOf = (date: Date): string => date.toISOString().replace(/\.\d+Z$/, 'Z');

/** A reading of this device's own clock, in its own time zone. */
export function deviceTime(now: Date, timeSource: 'LOCAL:WARNING' | 'NTP' = 'LOCAL:WARNING'): SigningTime {
  const minutes = -Math.round(now.getTimezoneOffset());
  const pad = (value: number) => String(Math.floor(value)).padStart(2, '0');
  const utcOffset = `${minutes < 0 ? '-' : '+'}${pad(Math.abs(minutes) / 60)}:${pad(Math.abs(minutes) % 60)}`;
  return { signedAt: instantOf(now), utcOffset, timeSource, timeProof: null };
}

/** `2026-01-31 10:30:00 UTC+01:00`: the time where the signer was, the same for every reader. */
export function zonedTime(instant: string, utcOffset = '+00:00'): string {
  const shift = Date.parse('2000-01-01T00:00:00Z') - Date.parse(`2000-01-01T00:00:00${utcOffset}`);
  const local = new Date(Date.parse(instant) + shift).toISOString().replace(/T(.{8}).*/, ' $1');
  return `${local} UTC${shift === 0 ? '' : utcOffset}`;
}
