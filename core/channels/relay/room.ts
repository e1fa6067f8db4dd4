// The relay as a channel. Each device offers its latest turn for as long as it is in the room, and fetches the
// other side's frame by frame. The relay keeps nothing, so both must be present at some moment.
import { sha256 } from '../../crypto/hash.ts';
import { toHex, type Random } from '../../encoding/bytes.ts';
import { LIMITS } from '../../protocol/limits.ts';
import type { Sender } from '../../transport/sender.ts';
import { untilAborted, type Inlet, type Outlet } from '../channel.ts';
import { roomCipher, type RoomCipher, type Side } from './cipher.ts';
import { connect, type Connection, type Presence } from './connection.ts';
import { Download } from './download.ts';
import { decodeNote, encodeNote, FRAME_BYTES, ID_BYTES, type Note } from './note.ts';
import { EVERYONE, type Dial } from './wire.ts';

const TICK_MS = 2000;
const MOST_FRAMES = Math.ceil(LIMITS.message / (FRAME_BYTES - 1024)) + 1;
const MOST_DOWNLOADS = 2 * LIMITS.signers;
/** The host fetches an answer of up to this many frames unasked, so that its signer need not wait for the operator. */
const EAGER_FRAMES = 32;

export interface RoomOptions {
  readonly dial: Dial;
  readonly relayUrl: string;
  readonly key: Uint8Array;
  readonly side: Side;
  readonly random: Random;
  onStatus?(status: RoomStatus): void;
}

export interface RoomStatus {
  /** The relay's word, which it may not keep. */
  readonly presence: Presence;
  /** The session of this device's turn, and how many devices have said, under the key, that they hold it. */
  readonly sent?: { readonly session: number; readonly received: number } | undefined;
  /** The sessions of turns that were handed over already, and are not fetched again unless `refetch` says so. */
  readonly spent: readonly number[];
}

interface Upload {
  readonly id: string;
  readonly session: number;
  readonly frames: readonly Uint8Array[];
  readonly holders: Set<number>;
}

interface Listener {
  readonly take: (frame: Uint8Array) => void;
  readonly signal: AbortSignal;
  readonly session: number | undefined;
}

export class RelayRoom implements Outlet<void>, Inlet {
  readonly frameSize = FRAME_BYTES;
  readonly #options: RoomOptions;
  readonly #cipher: RoomCipher;
  readonly #connection: Connection;
  readonly #ticker: ReturnType<typeof setInterval>;
  readonly #device: number;
  readonly #downloads = new Map<string, Download>();
  #presence: Presence = { state: 'connecting' };
  #upload: Upload | undefined;
  #listener: Listener | undefined;

  constructor(options: RoomOptions) {
    const { key, side, random } = options;
    this.#options = options;
    this.#cipher = roomCipher(key, side, random);
    this.#device = random(4).reduce((number, byte) => number * 256 + byte, 0);
    this.#connection = connect(
      { ...options, room: this.#cipher.room },
      {
        presence: (presence) => this.#onPresence(presence),
        data: (from, sealed) => this.#onData(from, sealed),
      },
    );
    this.#ticker = setInterval(() => this.#tick(), TICK_MS);
  }

  get status(): RoomStatus {
    const upload = this.#upload;
    return {
      presence: this.#presence,
      sent: upload && { session: upload.session, received: upload.holders.size },
      spent: [...this.#downloads.values()].filter(({ spent }) => spent).map(({ session }) => session),
    };
  }

  /** Offers these frames in place of the turn before. */
  carry(sender: Sender): void {
    const frames = [...sender.once()];
    // The first frame holds the session and the payload's hash.
    const id = toHex(sha256(frames[0] ?? '').subarray(0, ID_BYTES));
    if (id === this.#upload?.id) return;
    this.#upload = { id, session: sender.transfer.session, frames, holders: new Set() };
    this.#announce();
    this.#report();
  }

  async listen(take: Listener['take'], signal: AbortSignal, session: number | undefined): Promise<void> {
    // A turn is handed over once, so not to a listener that is withdrawn as soon as it is made.
    await Promise.resolve();
    if (signal.aborted) return;
    this.#listener = { take, signal, session };
    for (const [id, download] of this.#downloads) {
      this.#handOver(download, download.frames.values());
      this.#fetch(id, download);
    }
    await untilAborted(signal);
  }

  refetch(): void {
    for (const [id, { spent }] of this.#downloads) if (spent) this.#downloads.delete(id);
    this.#report();
  }

  reconnect(): void {
    this.#connection.reconnect();
  }

  close(): void {
    clearInterval(this.#ticker);
    this.#connection.close();
  }

  #onPresence(presence: Presence): void {
    this.#presence = presence;
    this.#announce();
    this.#report();
  }

  #onData(from: number, sealed: Uint8Array): void {
    const plain = this.#cipher.open(sealed);
    const note = plain && decodeNote(plain);
    if (note?.kind === 'have') this.#onHave(from, note);
    else if (note?.kind === 'frame') this.#onFrame(note);
    else if (note && note.id === this.#upload?.id) this.#serve(from, note, this.#upload);
  }

  #onHave(from: number, { id, session, count }: Note & { kind: 'have' }): void {
    if (count === 0 || count > MOST_FRAMES) return;
    const download = this.#downloads.get(id) ?? new Download(session, count);
    download.from = from;
    this.#downloads.set(id, download);
    const [oldest] = this.#downloads.keys();
    if (oldest && this.#downloads.size > MOST_DOWNLOADS) this.#downloads.delete(oldest);
    this.#fetch(id, download);
  }

  #onFrame({ id, index, frame }: Note & { kind: 'frame' }): void {
    const download = this.#downloads.get(id);
    if (!download || !this.#wants(download) || !download.add(index, frame)) return;
    // Before the hand-over, since whoever takes the turn may leave the room at once.
    this.#fetch(id, download);
    this.#handOver(download, [frame]);
  }

  #serve(to: number, note: Note & { kind: 'want' | 'got' }, { id, frames, holders }: Upload): void {
    if (note.kind === 'want') {
      for (const index of note.indexes) {
        const frame = frames[index];
        if (frame) this.#send(to, { kind: 'frame', id, index, frame });
      }
    } else if (!holders.has(note.device) && holders.size < MOST_DOWNLOADS) {
      holders.add(note.device);
      this.#report();
    }
  }

  #fetch(id: string, download: Download): void {
    if (download.isWhole) return this.#send(download.from, { kind: 'got', id, device: this.#device });
    const indexes = this.#wants(download) ? download.nextWanted() : [];
    if (indexes.length > 0) this.#send(download.from, { kind: 'want', id, indexes });
  }

  #handOver(download: Download, frames: Iterable<Uint8Array>): void {
    const listener = this.#listenerFor(download);
    if (!listener || download.spent) return;
    for (const frame of frames) listener.take(frame);
    if (!download.isWhole) return;
    download.spend();
    this.#report();
  }

  #wants(download: Download): boolean {
    const eager = this.#options.side === 'host' && download.count <= EAGER_FRAMES;
    return eager || this.#listenerFor(download) !== undefined;
  }

  #listenerFor({ session }: Download): Listener | undefined {
    const listener = this.#listener;
    return listener && !listener.signal.aborted && (listener.session ?? session) === session
      ? listener
      : undefined;
  }

  #tick(): void {
    this.#announce();
    for (const [id, download] of this.#downloads) {
      download.tick();
      if (!download.isWhole) this.#fetch(id, download);
    }
  }

  #announce(): void {
    if (!this.#upload || this.#presence.state !== 'joined' || this.#presence.others === 0) return;
    const { id, session, frames } = this.#upload;
    this.#send(EVERYONE, { kind: 'have', id, session, count: frames.length });
  }

  #send(to: number, note: Note): void {
    this.#connection.send(to, this.#cipher.seal(encodeNote(note)));
  }

  #report(): void {
    this.#options.onStatus?.(this.status);
  }
}
