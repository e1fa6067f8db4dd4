// One open FIDO2 device. It is opened for each request, so it may be unplugged between two, and other programs
// can use it.
import type { KeySettings } from '../../core/desk/key-settings.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Pointer } from '../libraries.ts';
import { ownThread, type OwnThread } from '../own-thread.ts';
import { queue } from '../queue.ts';
import { loadFido, type Fido } from './libfido2.ts';
import { say } from './messages.ts';
import { connectSocket, SOCKET_PREFIX } from './socket.ts';

const MAX_DEVICES = 16;
const OPEN_TIMEOUT_MS = 5000;
/** Longer than a key waits for a touch, so that the key's own answer says what happened. */
const REQUEST_TIMEOUT_MS = 90_000;
/** A key ignores a cancel that comes between two commands of one request. */
const CANCEL_INTERVAL_MS = 100;

export interface Library {
  readonly fido: Fido;
  readonly thread: OwnThread;
}

export interface Found {
  readonly path: string;
  readonly label: string;
}

export interface Authenticator {
  readonly fido: Fido;
  readonly hasPin: boolean;
  readonly supportsPin: boolean;
  readonly hasFingerprint: boolean;
  /** Windows Hello asks for the PIN or the fingerprint itself. */
  readonly isHello: boolean;
  /** Calls `fido_dev_<name>`, and returns its code. */
  request(
    name: 'make_cred' | 'get_assert',
    object: Pointer,
    pin: string | null,
    signal?: AbortSignal,
  ): Promise<number>;
  setPin(pin: string, oldPin: string | null): Promise<number>;
  triesLeft(): Promise<number | undefined>;
}

const inTurn = queue();

export async function withLibrary<Result>(
  settings: KeySettings,
  work: (library: Library) => Promise<Result>,
): Promise<Result> {
  const fido = await loadFido(settings);
  return inTurn(async () => {
    const thread = ownThread(fido.path);
    try {
      await thread.call('void fido_init(int)', 0);
      return await work({ fido, thread });
    } finally {
      await thread.end();
    }
  });
}

export async function findDevices(
  { fido, thread }: Library,
  { fido2Devices }: KeySettings,
): Promise<Found[]> {
  const label = say('label').text;
  if (fido2Devices) return fido2Devices.map((path) => ({ path, label }));
  const list = fido.dev_info_new(MAX_DEVICES);
  try {
    const manifest = 'int fido_dev_info_manifest(void *, size_t, _Out_ size_t *)';
    const { out } = await thread.call(manifest, list, MAX_DEVICES, [0]);
    return Array.from({ length: Number((out as unknown[])[0]) }, (_, index) => {
      const info = fido.dev_info_ptr(list, index);
      return {
        path: fido.dev_info_path(info) ?? '',
        label: fido.dev_info_product_string(info)?.trim() || label,
      };
    });
  } finally {
    fido.dev_info_free([list], MAX_DEVICES);
  }
}

export async function withDevice<Result>(
  library: Library,
  path: string,
  work: (authenticator: Authenticator) => Promise<Result>,
): Promise<Result> {
  const { fido, thread } = library;
  const device = fido.dev_new();
  try {
    if (!(await open(library, device, path))) throw new ChirographError(say('cannotOpen', { path }));
    fido.dev_set_timeout(device, REQUEST_TIMEOUT_MS);
    return await work(authenticatorOn(library, device));
  } finally {
    await thread.call('int fido_dev_close(void *)', device);
    fido.dev_free([device]);
  }
}

async function open({ fido, thread }: Library, device: Pointer, path: string): Promise<boolean> {
  const socket = path.startsWith(SOCKET_PREFIX) ? connectSocket(fido.koffi, path) : undefined;
  if (socket === null) return false;
  if (socket) fido.dev_set_io_functions(device, socket.io);
  fido.dev_set_timeout(device, OPEN_TIMEOUT_MS);
  return (
    (await thread.call('int fido_dev_open(void *, const char *)', device, socket?.name ?? path)).result === 0
  );
}

function authenticatorOn({ fido, thread }: Library, device: Pointer): Authenticator {
  const isHello = fido.dev_is_winhello(device);
  return {
    fido,
    isHello,
    hasPin: !isHello && fido.dev_has_pin(device),
    supportsPin: !isHello && fido.dev_supports_pin(device),
    hasFingerprint: !isHello && fido.dev_has_uv(device),
    async request(name, object, pin, signal) {
      const cancel = () => fido.dev_cancel(device);
      const canceller = setInterval(() => signal?.aborted && cancel(), CANCEL_INTERVAL_MS);
      // A process cannot end while one of its threads waits for a touch.
      process.prependListener('exit', cancel);
      try {
        return (await thread.call(`int fido_dev_${name}(void *, void *, const char *)`, device, object, pin))
          .result;
      } finally {
        clearInterval(canceller);
        process.off('exit', cancel);
      }
    },
    setPin: async (pin, oldPin) =>
      (await thread.call('int fido_dev_set_pin(void *, const char *, const char *)', device, pin, oldPin))
        .result,
    async triesLeft() {
      const { result, out } = await thread.call(
        'int fido_dev_get_retry_count(void *, _Out_ int *)',
        device,
        [0],
      );
      return result === 0 ? (out as number[])[0] : undefined;
    },
  };
}
