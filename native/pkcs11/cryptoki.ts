// The calls into a PKCS#11 module (OASIS PKCS #11 version 2.40).
import type { TypeObject } from 'koffi';
import { ChirographError } from '../../core/text/error.ts';
import { loadKoffi, offThread, type Koffi, type Pointer } from '../libraries.ts';
import { say } from './messages.ts';

export const CKR = {
  attributeSensitive: 0x11,
  attributeTypeInvalid: 0x12,
  deviceError: 0x30,
  deviceMemory: 0x31,
  deviceRemoved: 0x32,
  functionCancelled: 0x50,
  pinIncorrect: 0xa0,
  pinInvalid: 0xa1,
  pinLengthRange: 0xa2,
  pinExpired: 0xa3,
  pinLocked: 0xa4,
  sessionHandleInvalid: 0xb3,
  tokenNotPresent: 0xe0,
  userPinNotInitialized: 0x102,
} as const;

/** Each function's place in CK_FUNCTION_LIST, which is the only export that a module must have. */
const PLACES = {
  Initialize: 0,
  Finalize: 1,
  GetSlotList: 4,
  GetSlotInfo: 5,
  GetTokenInfo: 6,
  SetPIN: 11,
  OpenSession: 12,
  CloseSession: 13,
  Login: 18,
  Logout: 19,
  DestroyObject: 22,
  GetAttributeValue: 24,
  FindObjectsInit: 26,
  FindObjects: 27,
  FindObjectsFinal: 28,
  SignInit: 42,
  Sign: 43,
  GenerateKeyPair: 59,
};

type Name = keyof typeof PLACES;
type Parameter = Parameters<Koffi['out']>[0];

const FAULTS: readonly number[] = [CKR.deviceError, CKR.deviceMemory, CKR.deviceRemoved, CKR.tokenNotPresent];
const OS_LOCKING_OK = 2;

export class CryptokiError extends Error {
  readonly call: string;
  readonly code: number;

  constructor(call: string, code: number) {
    super(`${call}: 0x${code.toString(16)}`);
    this.call = call;
    this.code = code;
  }

  /** The card broke, is full or is gone, as against refusing. */
  get isFault(): boolean {
    return FAULTS.includes(this.code);
  }
}

function structures(koffi: Koffi) {
  // The standard packs structures on Windows alone.
  const struct: (members: Record<string, string | TypeObject>) => TypeObject =
    process.platform === 'win32' ? koffi.pack : koffi.struct;
  const chars = (length: number) => koffi.array('uint8', length, 'Typed');
  const longs = (length: number) => koffi.array('ulong', length, 'Array');
  return {
    functions: struct({ version: 'uint16', entries: koffi.array('void *', 68, 'Array') }),
    options: struct({ locking: koffi.array('uintptr_t', 4), flags: 'ulong', reserved: 'void *' }),
    /** CK_ATTRIBUTE, and CK_MECHANISM, which has the same layout. */
    item: struct({ type: 'ulong', value: 'void *', length: 'ulong' }),
    slot: struct({ names: chars(96), flags: 'ulong', versions: chars(4) }),
    token: struct({
      label: chars(32),
      maker: chars(32),
      model: chars(16),
      serial: chars(16),
      flags: 'ulong',
      sessions: longs(4),
      maxPin: 'ulong',
      minPin: 'ulong',
      memory: longs(4),
      versionsAndTime: chars(20),
    }),
  };
}

/** Each function's parameters. */
function parametersOf(koffi: Koffi, types: ReturnType<typeof structures>): Record<Name, Parameter[]> {
  const to = (type: string | TypeObject) => koffi.pointer(type);
  const [n, data, items, count] = ['ulong', 'void *', to(types.item), koffi.inout(to('ulong'))];
  return {
    Initialize: [to(types.options)],
    Finalize: [data],
    GetSlotList: ['uint8', count, count],
    GetSlotInfo: [n, koffi.out(to(types.slot))],
    GetTokenInfo: [n, koffi.out(to(types.token))],
    SetPIN: [n, data, n, data, n],
    OpenSession: [n, n, data, data, count],
    CloseSession: [n],
    Login: [n, n, data, n],
    Logout: [n],
    DestroyObject: [n, n],
    GetAttributeValue: [n, n, koffi.inout(items), n],
    FindObjectsInit: [n, items, n],
    FindObjects: [n, count, n, count],
    FindObjectsFinal: [n],
    SignInit: [n, items, n],
    Sign: [n, data, n, data, count],
    GenerateKeyPair: [n, items, items, n, items, n, count, count],
  };
}

export interface Cryptoki {
  readonly path: string;
  /** The size of a CK_ULONG. */
  readonly longSize: number;
  /** Throws a CryptokiError on any answer but CKR_OK. */
  call(name: Name, ...args: unknown[]): Promise<void>;
  initialize(): Promise<void>;
}

const modules = new Map<string, Cryptoki>();

export async function loadModule(path: string): Promise<Cryptoki> {
  const koffi = await loadKoffi();
  try {
    const module = modules.get(path) ?? bind(koffi, path);
    modules.set(path, module);
    return module;
  } catch (cause) {
    throw new ChirographError(say('badModule', { path, cause: (cause as Error).message }), { cause });
  }
}

function bind(koffi: Koffi, path: string): Cryptoki {
  const types = structures(koffi);
  const parameters = parametersOf(koffi, types);
  const getList = koffi.load(path).func('ulong C_GetFunctionList(_Out_ void **)');
  const list: [Pointer | null] = [null];
  const status = Number(getList(list));
  if (status !== 0) throw new CryptokiError('GetFunctionList', status);
  const { entries } = koffi.decode(list[0], types.functions) as { entries: Pointer[] };
  const functions = new Map(
    Object.entries(PLACES).map(([name, place]) => [
      name,
      offThread(
        koffi.decode(entries[place], koffi.proto('ulong', parameters[name as Name])) as typeof getList,
      ),
    ]),
  );
  // koffi unloads a library once nothing refers to it, and the list's entries do not.
  functions.set('GetFunctionList', offThread(getList));

  async function call(name: Name, ...args: unknown[]): Promise<void> {
    const code = Number(await functions.get(name)?.(...args));
    if (code !== 0) throw new CryptokiError(name, code);
  }
  return {
    path,
    longSize: koffi.sizeof('ulong'),
    call,
    initialize: () => call('Initialize', { locking: [0, 0, 0, 0], flags: OS_LOCKING_OK, reserved: null }),
  };
}
