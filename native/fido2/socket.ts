// A security key behind a Unix socket, as one forwarded into a container or a virtual machine is. The socket carries
// what a hidraw device would: a zero and a 64-byte CTAPHID report to the key, and 64-byte reports back.
import { ChirographError } from '../../core/text/error.ts';
import type { Koffi, Pointer } from '../libraries.ts';
import { say } from './messages.ts';

export const SOCKET_PREFIX = 'unix:';

const LINUX = {
  unix: 1,
  stream: 1,
  closeOnExec: 0x80000,
  socketLevel: 1,
  receiveTimeout: 20,
  sendTimeout: 21,
};
const MAX_PATH = 107;
/** A key that waits for a touch says so ten times a second, so this much silence means that it is gone. */
const SILENCE_SECONDS = 10;

export interface SocketDevice {
  /** A fido_dev_io_t. */
  readonly io: Pointer[];
  /** What to give fido_dev_open, which then owns the connection. */
  readonly name: string;
}

let libc: ReturnType<typeof bindLibc> | undefined;

/**
 * libc's own functions serve as libfido2's, with the descriptor as the handle and `atol` to "open" its number.
 * JavaScript callbacks would not do: a cancel is written while a read blocks, from another thread.
 */
function bindLibc(koffi: Koffi) {
  const library = koffi.load('libc.so.6');
  return {
    io: ['atol', 'close', 'read', 'write'].map((name) => koffi.address(library.symbol(name))),
    socket: library.func('int socket(int, int, int)'),
    setOption: library.func('int setsockopt(int, int, int, long *, uint32)'),
    connect: library.func('int connect(int, void *, uint32)'),
    close: library.func('int close(int)'),
  };
}

/** Null if nothing listens there. */
export function connectSocket(koffi: Koffi, device: string): SocketDevice | null {
  if (process.platform !== 'linux') throw new ChirographError(say('socketOnLinux', { path: device }));
  const path = Buffer.from(device.slice(SOCKET_PREFIX.length));
  if (path.length > MAX_PATH) return null;
  libc ??= bindLibc(koffi);
  const descriptor = libc.socket(LINUX.unix, LINUX.stream | LINUX.closeOnExec, 0) as number;
  for (const option of [LINUX.receiveTimeout, LINUX.sendTimeout]) {
    libc.setOption(descriptor, LINUX.socketLevel, option, [SILENCE_SECONDS, 0], 2 * koffi.sizeof('long'));
  }
  const address = Buffer.concat([new Uint8Array(Uint16Array.of(LINUX.unix).buffer), path, Buffer.of(0)]);
  if (libc.connect(descriptor, address, address.length) === 0)
    return { io: libc.io, name: String(descriptor) };
  libc.close(descriptor);
  return null;
}
