// Who sits in which room. A room holds no message: it exists only while someone is in it.
import { CLOSED, dataMessage, EVERYONE, KIND } from '../../core/channels/relay/wire.ts';
import type { RelayLimits } from './limits.ts';

export interface Device {
  send(message: Uint8Array): void;
  close(code: number): void;
}

export interface Seat {
  forward(to: number, sealed: Uint8Array): void;
  /** Tells the device how many others are present. */
  report(): void;
  leave(): void;
}

interface Room {
  readonly devices: Map<number, Device>;
  readonly expiry: NodeJS.Timeout;
}

export class Rooms {
  readonly #rooms = new Map<string, Room>();
  readonly #limits: RelayLimits;

  constructor(limits: RelayLimits) {
    this.#limits = limits;
  }

  /** A seat, or the code with which to turn the device away. */
  join(name: string, device: Device): Seat | number {
    const room = this.#rooms.get(name) ?? this.#open(name);
    if (!room) return CLOSED.busy;
    const { devices } = room;
    if (devices.size >= this.#limits.seats) return CLOSED.roomFull;
    let seat = 1;
    while (devices.has(seat)) seat++;
    devices.set(seat, device);
    const report = (to: Device) => to.send(Uint8Array.of(KIND.room, devices.size - 1));
    devices.forEach(report);
    return {
      forward(to, sealed) {
        const message = dataMessage(seat, sealed);
        for (const [number, other] of devices) {
          if (number !== seat && (to === EVERYONE || to === number)) other.send(message);
        }
      },
      report: () => report(device),
      leave: () => {
        devices.delete(seat);
        devices.forEach(report);
        if (devices.size === 0) this.#forget(name, room);
      },
    };
  }

  #open(name: string): Room | undefined {
    if (this.#rooms.size >= this.#limits.rooms) return undefined;
    const expire = () => {
      this.#forget(name, room);
      for (const device of room.devices.values()) device.close(CLOSED.expired);
    };
    const room: Room = { devices: new Map(), expiry: setTimeout(expire, this.#limits.roomMinutes * 60_000) };
    this.#rooms.set(name, room);
    return room;
  }

  /** The name may by now belong to a newer room. */
  #forget(name: string, room: Room): void {
    clearTimeout(room.expiry);
    if (this.#rooms.get(name) === room) this.#rooms.delete(name);
  }
}
