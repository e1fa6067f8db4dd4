// One ceremony's choice of way, and its room on a relay. It outlives the screens that use it.
import { useSyncExternalStore } from 'react';
import { sendOver, type Parcel } from '../../../core/channels/channel.ts';
import { say as channelWords } from '../../../core/channels/messages.ts';
import {
  checkedRelayUrl,
  isInvitation,
  parseInvitation,
  relayName,
} from '../../../core/channels/relay/invitation.ts';
import { RelayRoom, type RoomStatus } from '../../../core/channels/relay/room.ts';
import { relayTime } from '../../../core/channels/relay/time.ts';
import { KEY_BYTES } from '../../../core/channels/relay/wire.ts';
import type { Voice } from '../../../core/channels/sound/voice.ts';
import type { SigningTime } from '../../../core/protocol/record.ts';
import { deviceTime } from '../../../core/protocol/time.ts';
import { ChirographError, explain } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { random } from '../random.ts';
import type { LinkHost } from './host.ts';
import { say } from './messages.ts';
import { readSaved, writeSaved, type Place, type Saved } from './saved.ts';
import { WAYS, type Way } from './ways.ts';

export interface LinkState extends Saved {
  readonly voice: Voice;
  readonly room?: RelayRoom | undefined;
  readonly status?: RoomStatus | undefined;
  /** Why the link or saved state that it was made from could not be used. */
  readonly problem?: Message | undefined;
}

export class Link {
  readonly host: LinkHost;
  readonly #listeners = new Set<() => void>();
  #state: LinkState;
  #offered: Uint8Array | undefined;

  constructor(host: LinkHost, from?: string) {
    this.host = host;
    this.#state = { voice: { high: false, slow: false }, ...startFrom(from) };
  }

  readonly state = (): LinkState => this.#state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  /** What `createLink` needs to carry on after a restart. It holds the room's key. */
  saved(): string {
    return writeSaved(this.#state);
  }

  /** The least time for which an offer sent this way should stay open. */
  offerMinutes(): number {
    return WAYS[this.#state.way].offerMinutes;
  }

  byteLimit(): number {
    return WAYS[this.#state.way].byteLimit;
  }

  /** Asks no relay but one that this device is connected to already. */
  async signingTime(nonce: string): Promise<SigningTime> {
    const { place, status } = this.#state;
    const own = deviceTime(new Date());
    return place && status?.presence.state === 'joined'
      ? relayTime(this.host.dial, place.relayUrl, nonce, own)
      : own;
  }

  choose(choice: Partial<Pick<LinkState, 'way' | 'voice'>>): void {
    this.#update(choice);
  }

  /** Makes a room, on the configured relay or else on the one typed. */
  async startRoom(typedUrl = ''): Promise<void> {
    const { relays } = this.host;
    const addresses =
      relays.kind === 'any'
        ? { relayUrl: checkedRelayUrl(typedUrl), appUrl: relays.appUrl }
        : await relays.addresses();
    if (!addresses) throw new ChirographError(say('noRelay'));
    if (!this.#state.place)
      this.#enter({ ...addresses, key: random(KEY_BYTES), offer: 0, side: 'host', agreed: true });
  }

  /** Takes a pasted link. Nothing is contacted until `agree`. */
  async takeLink(text: string): Promise<void> {
    const place = guestPlace(text);
    const { relays } = this.host;
    if (relays.kind === 'configured' && (await relays.addresses())?.relayUrl !== place.relayUrl) {
      throw new ChirographError(channelWords('otherRelay', { relay: relayName(place.relayUrl) }));
    }
    this.#enter(place);
  }

  agree(): void {
    if (this.#state.place) this.#enter({ ...this.#state.place, agreed: true });
  }

  /** Gives up the room, so that another link can be taken. */
  leave(): void {
    this.close();
    this.#update({ place: undefined });
  }

  /** Opens the room, if there is one that was agreed to. */
  connect(): RelayRoom | undefined {
    const { place, room } = this.#state;
    if (room || !place?.agreed) return room;
    const opened = new RelayRoom({
      ...place,
      dial: this.host.dial,
      random,
      onStatus: (status) => this.#update({ status }),
    });
    this.#update({ room: opened, status: opened.status });
    return opened;
  }

  /** Puts a turn in the room, if there is one, where it stays until the next. */
  offer(parcel: Parcel): void {
    const room = this.connect();
    if (!room || this.#offered === parcel.payload) return;
    this.#offered = parcel.payload;
    sendOver(room, parcel);
  }

  close(): void {
    this.#state.room?.close();
    this.#offered = undefined;
    this.#update({ room: undefined, status: undefined });
  }

  #enter(place: Place): void {
    this.close();
    this.#update({ place, problem: undefined });
    this.connect();
  }

  #update(changes: Partial<LinkState>): void {
    this.#state = { ...this.#state, ...changes };
    for (const listener of this.#listeners) listener();
  }
}

/** `from` is what `saved` or `takeInvitation` gave. Making a link contacts nothing. */
export const createLink = (host: LinkHost, from?: string): Link => new Link(host, from);

export const useLinkState = (link: Link): LinkState => useSyncExternalStore(link.subscribe, link.state);
export const useWay = (link: Link): Way => useSyncExternalStore(link.subscribe, () => link.state().way);

/** The relay link that opened this page, if one did. It is taken out of the address bar and of this history entry. */
export function takeInvitation(): string | undefined {
  const { hash, pathname, search } = location;
  if (!isInvitation(hash)) return undefined;
  history.replaceState(history.state, '', pathname + search);
  return hash;
}

const guestPlace = (link: string): Place => ({
  ...parseInvitation(link),
  side: 'guest',
  appUrl: '',
  agreed: false,
});

function startFrom(from: string | undefined): Saved & Pick<LinkState, 'problem'> {
  if (!from) return { way: 'code' };
  try {
    return from.startsWith('#') ? { way: 'relay', place: guestPlace(from) } : readSaved(from);
  } catch (error) {
    return { way: 'relay', problem: explain(error) };
  }
}
