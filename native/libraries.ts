// Finds and loads the C libraries. Their calls block, some for as long as a person takes to touch a key, so each
// runs on another thread and the desk's main thread stays free.
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { LibraryHandle } from 'koffi';
import { ChirographError } from '../core/text/error.ts';
import { say } from './messages.ts';
import type { KeySettings } from '../core/desk/key-settings.ts';

const tss = (part: string, debian: string) => ({
  project: 'tpm2-tss',
  debian,
  linux: `libtss2-${part}.so.0`,
  darwin: `libtss2-${part}.0.dylib`,
  win32: `tss2-${part}.dll`,
});

export const LIBRARIES = {
  esys: tss('esys', 'libtss2-esys-3.0.2-0'),
  tctildr: tss('tctildr', 'libtss2-tctildr0'),
  mu: tss('mu', 'libtss2-mu0'),
  rc: tss('rc', 'libtss2-rc0'),
  fido2: {
    project: 'libfido2',
    debian: 'libfido2-1',
    linux: 'libfido2.so.1',
    darwin: 'libfido2.1.dylib',
    win32: 'fido2.dll',
  },
};

export type LibraryName = keyof typeof LIBRARIES;

/** Where Yubico's and OpenSC's modules are usually installed. They are suggested, and never loaded unasked. */
export const USUAL_PKCS11_MODULES = [
  ...['/usr/lib/x86_64-linux-gnu', '/usr/lib/aarch64-linux-gnu', '/usr/lib64', '/usr/lib'].flatMap(
    (folder) => [`${folder}/libykcs11.so.2`, `${folder}/opensc-pkcs11.so`],
  ),
  '/usr/local/lib/libykcs11.dylib',
  '/Library/OpenSC/lib/opensc-pkcs11.so',
  'C:/Program Files/Yubico/Yubico PIV Tool/bin/libykcs11.dll',
  'C:/Program Files/OpenSC Project/OpenSC/pkcs11/opensc-pkcs11.dll',
];

/** Homebrew's folders are not on the loader's own path. */
const EXTRA_FOLDERS = process.platform === 'darwin' ? ['/opt/homebrew/lib', '/usr/local/lib'] : [];

/** tpm2-tss keeps kilobytes-long structures on the stack, and koffi's default is far below a thread's. */
const STACK_SIZE = 2 * 1024 * 1024;

export type Koffi = typeof import('koffi');
export type Pointer = bigint;
/** A C function that runs on a pool thread. */
export type Call<Result = number> = (...args: unknown[]) => Promise<Result>;

export interface Library {
  readonly koffi: Koffi;
  readonly path: string;
  readonly handle: LibraryHandle;
}

let loading: Promise<Koffi> | undefined;

export function loadKoffi(): Promise<Koffi> {
  loading ??= import('koffi').then(
    (koffi) => {
      koffi.config({ ...koffi.config(), async_stack_size: STACK_SIZE, resident_async_pools: 2 });
      return koffi;
    },
    (cause: Error) => {
      throw new ChirographError(say('noKoffi', { cause: cause.message }), { cause });
    },
  );
  return loading;
}

/** Looks in the folder from settings, then in a packaged app's `resources/native`, then in the system's. */
export async function loadLibrary(name: LibraryName, { libraryFolder }: KeySettings): Promise<Library> {
  const koffi = await loadKoffi();
  const { platform, resourcesPath } = process as NodeJS.Process & { resourcesPath?: string };
  const { project, debian, ...files } = LIBRARIES[name];
  const file = files[platform === 'win32' || platform === 'darwin' ? platform : 'linux'];
  const folders = [libraryFolder, resourcesPath && join(resourcesPath, 'native'), ...EXTRA_FOLDERS];
  let cause: unknown;
  for (const path of [...folders.flatMap((folder) => (folder ? join(folder, file) : [])), file]) {
    try {
      return { koffi, path, handle: koffi.load(path) };
    } catch (error) {
      cause = error;
    }
  }
  const remedy =
    platform === 'linux' ? say('installPackage', { name: debian }) : say('installElsewhere', { project });
  throw new ChirographError(say('noLibrary', { file, remedy }), { cause });
}

export function offThread<Result = number>(func: ReturnType<LibraryHandle['func']>): Call<Result> {
  const call = promisify(func.async) as Call<Result>;
  const running = new Set<unknown[]>();
  return async (...args) => {
    // C holds raw pointers into the buffers among these, so they must not be collected before it returns.
    running.add(args);
    try {
      return await call(...args);
    } finally {
      running.delete(args);
    }
  };
}

/** Copies C memory. Electron forbids views on it. */
export function copyOf(koffi: Koffi, pointer: Pointer | null, length: number): Buffer {
  if (!pointer || length === 0) return Buffer.alloc(0);
  return Buffer.from(koffi.decode(pointer, 'uint8_t', length) as Uint8Array);
}

/** Binds a library on first use. A failure is not kept, so installing the library mends a running desk. */
export function boundOnce<Api>(
  bind: (settings: KeySettings) => Promise<Api>,
): (settings: KeySettings) => Promise<Api> {
  let bound: Promise<Api> | undefined;
  return (settings) =>
    (bound ??= bind(settings).catch((error: unknown) => {
      bound = undefined;
      throw error;
    }));
}
