// End-to-end encryption. The link's key gives the room's name, which the relay sees, and one key for each
// direction, so that a message sent back to its author does not open.
import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { hkdf } from '@noble/hashes/hkdf.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concat, utf8, type Random } from '../../encoding/bytes.ts';
import { KEY_BYTES, ROOM_BYTES } from './wire.ts';

const NONCE_BYTES = 24;

/** The host made the link; a guest opened it. */
export type Side = 'host' | 'guest';

export interface RoomCipher {
  readonly room: Uint8Array;
  seal(plain: Uint8Array): Uint8Array;
  /** Undefined for anything that the other side did not seal. */
  open(sealed: Uint8Array): Uint8Array | undefined;
}

export function roomCipher(key: Uint8Array, side: Side, random: Random): RoomCipher {
  const derive = (label: string, length: number) =>
    hkdf(sha256, key, utf8('CHIROGRAPH-relay-1'), utf8(label), length);
  const own = derive(side, KEY_BYTES);
  const other = derive(side === 'host' ? 'guest' : 'host', KEY_BYTES);
  return {
    room: derive('room', ROOM_BYTES),
    seal(plain) {
      const nonce = random(NONCE_BYTES);
      return concat(nonce, xchacha20poly1305(own, nonce).encrypt(plain));
    },
    open(sealed) {
      try {
        return xchacha20poly1305(other, sealed.subarray(0, NONCE_BYTES)).decrypt(
          sealed.subarray(NONCE_BYTES),
        );
      } catch {
        return undefined;
      }
    },
  };
}
