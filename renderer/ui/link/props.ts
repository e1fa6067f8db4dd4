// What the screen of each way is given.
import type { Parcel } from '../../../core/channels/channel.ts';
import type { Link } from './link.ts';

export interface SendingProps {
  link: Link;
  parcel: Parcel;
  /** What will film a code. */
  target: 'phone' | 'webcam';
}

export interface ReceivingProps {
  link: Link;
  /** Absent while any offer will do. */
  session?: number | undefined;
  onPayload: (payload: Uint8Array, startedAt?: Date) => void;
  openStream?: () => Promise<MediaStream>;
  facing?: 'environment' | 'user';
}
