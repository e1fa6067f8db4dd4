// The part of a link that outlasts a restart. It holds the room's key.
import type { Side } from '../../../core/channels/relay/cipher.ts';
import { invitationLink, parseInvitation, type Invitation } from '../../../core/channels/relay/invitation.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { say } from './messages.ts';
import { isWay, type Way } from './ways.ts';

const VERSION = 1;

export interface Place extends Invitation {
  readonly side: Side;
  /** Empty for a guest, who invites nobody. */
  readonly appUrl: string;
  /** Until its owner agrees, a device does not contact a relay that a link names. */
  readonly agreed: boolean;
}

export interface Saved {
  readonly way: Way;
  readonly place?: Place | undefined;
}

export function writeSaved({ way, place }: Saved): string {
  const room = place && { side: place.side, agreed: place.agreed, link: invitationLink(place.appUrl, place) };
  return JSON.stringify({ version: VERSION, way, room });
}

export function readSaved(text: string): Saved {
  const { version, way, room } = JSON.parse(text) as {
    version: number;
    way: string;
    room?: { side: Side; agreed: boolean; link: string };
  };
  if (version !== VERSION || !isWay(way)) throw new ChirographError(say('newerSaved'));
  if (!room) return { way };
  const { side, agreed, link } = room;
  return { way, place: { ...parseInvitation(link), side, agreed, appUrl: link.slice(0, link.indexOf('#')) } };
}
