// The calls into tpm2-tss. Structures cross in the TPM's wire form, and libtss2-mu turns them into C structs and
// back, so no struct's layout is repeated here.
import { boundOnce, copyOf, loadLibrary, offThread, type Pointer } from '../libraries.ts';
import { sized } from './wire.ts';

/** A command's handles, inputs and outputs, as in tss2_esys.h. A lower-case type is passed by value. */
const COMMANDS = {
  ActivateCredential: [2, ['TPM2B_ID_OBJECT', 'TPM2B_ENCRYPTED_SECRET'], ['TPM2B_DIGEST']],
  Certify: [2, ['TPM2B_DATA', 'TPMT_SIG_SCHEME'], ['TPM2B_ATTEST', 'TPMT_SIGNATURE']],
  Create: [
    1,
    ['TPM2B_SENSITIVE_CREATE', 'TPM2B_PUBLIC', 'TPM2B_DATA', 'TPML_PCR_SELECTION'],
    ['TPM2B_PRIVATE', 'TPM2B_PUBLIC', 'TPM2B_CREATION_DATA', 'TPM2B_DIGEST', 'TPMT_TK_CREATION'],
  ],
  CreatePrimary: [
    1,
    ['TPM2B_SENSITIVE_CREATE', 'TPM2B_PUBLIC', 'TPM2B_DATA', 'TPML_PCR_SELECTION'],
    ['uint32', 'TPM2B_PUBLIC', 'TPM2B_CREATION_DATA', 'TPM2B_DIGEST', 'TPMT_TK_CREATION'],
  ],
  EvictControl: [2, ['uint32'], ['uint32']],
  GetCapability: [0, ['uint32', 'uint32', 'uint32'], ['uint8', 'TPMS_CAPABILITY_DATA']],
  HashSequenceStart: [0, ['TPM2B_AUTH', 'uint16'], ['uint32']],
  Load: [1, ['TPM2B_PRIVATE', 'TPM2B_PUBLIC'], ['uint32']],
  NV_ChangeAuth: [1, ['TPM2B_AUTH'], []],
  NV_DefineSpace: [1, ['TPM2B_AUTH', 'TPM2B_NV_PUBLIC'], ['uint32']],
  NV_Increment: [2, [], []],
  NV_Read: [2, ['uint16', 'uint16'], ['TPM2B_MAX_NV_BUFFER']],
  NV_ReadPublic: [1, [], ['TPM2B_NV_PUBLIC', 'TPM2B_NAME']],
  NV_UndefineSpace: [2, [], []],
  NV_Write: [2, ['TPM2B_MAX_NV_BUFFER', 'uint16'], []],
  PCR_Read: [0, ['TPML_PCR_SELECTION'], ['uint32', 'TPML_PCR_SELECTION', 'TPML_DIGEST']],
  PolicyAuthValue: [1, [], []],
  PolicyCommandCode: [1, ['uint32'], []],
  PolicySecret: [
    2,
    ['TPM2B_NONCE', 'TPM2B_DIGEST', 'TPM2B_NONCE', 'int32'],
    ['TPM2B_TIMEOUT', 'TPMT_TK_AUTH'],
  ],
  Quote: [1, ['TPM2B_DATA', 'TPMT_SIG_SCHEME', 'TPML_PCR_SELECTION'], ['TPM2B_ATTEST', 'TPMT_SIGNATURE']],
  ReadPublic: [1, [], ['TPM2B_PUBLIC', 'TPM2B_NAME', 'TPM2B_NAME']],
  SequenceComplete: [1, ['TPM2B_MAX_BUFFER', 'uint32'], ['TPM2B_DIGEST', 'TPMT_TK_HASHCHECK']],
  SequenceUpdate: [1, ['TPM2B_MAX_BUFFER'], []],
  Sign: [1, ['TPM2B_DIGEST', 'TPMT_SIG_SCHEME', 'TPMT_TK_HASHCHECK'], ['TPMT_SIGNATURE']],
  StartAuthSession: [2, ['TPM2B_NONCE', 'uint8', 'TPMT_SYM_DEF', 'uint16'], ['uint32']],
  TR_FromTPMPublic: [1, [], ['uint32']],
} as const;

export type Command = keyof typeof COMMANDS;

type ByValue = 'uint8' | 'uint16' | 'uint32' | 'int32';
type Values<Types, Bytes> = { -readonly [At in keyof Types]: Types[At] extends ByValue ? number : Bytes };
/** A TPM2B is given and returned without its size. */
export type Inputs<Name extends Command> = Values<(typeof COMMANDS)[Name][1], Uint8Array>;
export type Outputs<Name extends Command> = Values<(typeof COMMANDS)[Name][2], Buffer>;

/** Larger than any structure of tpm2-tss, in either form. */
const ROOM = 8192;
const MAX_INPUTS = 4;
const MARSHALLING_LAYER = 9;

const byValue = (type: string): boolean => !type.startsWith('TPM');
const isSized = (type: string | undefined): boolean => type?.startsWith('TPM2B') ?? false;

/** A session can encrypt only the first parameter each way, and only if that is a TPM2B. */
export function encryptable(command: Command): { input: boolean; output: boolean } {
  const [, inputs, outputs] = COMMANDS[command];
  return { input: isSized(inputs[0]), output: isSized(outputs.find((type: string) => !byValue(type))) };
}

export class TssError extends Error {
  readonly command: string;
  /** Who refused: 0 is the TPM, and 10 the transport. */
  readonly layer: number;
  readonly code: number;
  /** The TPM, or libtss2-mu before it, found fault with a parameter. */
  readonly blamesInput: boolean;

  constructor(command: string, rc: number, text: string) {
    super(text);
    this.command = command;
    this.layer = rc >>> 16;
    this.code = this.layer === 0 && rc & 0x80 ? rc & 0xbf : rc;
    this.blamesInput = this.layer === MARSHALLING_LAYER || (this.layer === 0 && (rc & 0xc0) === 0xc0);
  }
}

export type Esys = Awaited<ReturnType<typeof loadEsys>>;

export const loadEsys = boundOnce(async (settings) => {
  // At its higher levels this log prints passwords, and at any level it prints what we word ourselves.
  process.env.TSS2_LOG = 'all+none';
  const { handle: mu } = await loadLibrary('mu', settings);
  const { handle: names } = await loadLibrary('rc', settings);
  const { handle: loader } = await loadLibrary('tctildr', settings);
  const { handle: esys, koffi } = await loadLibrary('esys', settings);

  const decodeRc = names.func('const char *Tss2_RC_Decode(uint32)');
  const free = esys.func('void Esys_Free(void *)');
  const openTcti = offThread(loader.func('uint32 Tss2_TctiLdr_Initialize(const char *, _Out_ void **)'));
  const closeTcti = offThread(loader.func('void Tss2_TctiLdr_Finalize(_Inout_ void **)'));
  const initialize = offThread(esys.func('uint32 Esys_Initialize(_Out_ void **, void *, void *)'));
  const finalize = offThread(esys.func('void Esys_Finalize(_Inout_ void **)'));
  const flush = offThread(esys.func('uint32 Esys_FlushContext(void *, uint32)'));
  const setAuth = esys.func('uint32 Esys_TR_SetAuth(void *, uint32, void *)');
  const setAttributes = esys.func('uint32 Esys_TRSess_SetAttributes(void *, uint32, uint8, uint8)');
  const serialize = esys.func('uint32 Esys_TR_Serialize(void *, uint32, _Out_ void **, _Out_ size_t *)');

  const bound = new Map<string, ReturnType<typeof esys.func>>();
  function bind(library: typeof esys, name: string, parameters: readonly string[]) {
    const func = bound.get(name) ?? library.func(`uint32 ${name}(${parameters.join(', ')})`);
    bound.set(name, func);
    return func;
  }

  function check(command: string, rc: number): void {
    if (rc !== 0) throw new TssError(command, rc, String(decodeRc(rc)));
  }

  // One command runs at a time, so all share this memory, which is wiped on disconnecting.
  const scratch = Buffer.alloc(MAX_INPUTS * ROOM);

  function toStruct(type: string, bytes: Uint8Array, position = 0): Buffer {
    const wire = isSized(type) ? sized(bytes) : bytes;
    const struct = scratch.subarray(position * ROOM, (position + 1) * ROOM).fill(0);
    const unmarshal = bind(mu, `Tss2_MU_${type}_Unmarshal`, ['void *', 'size_t', 'void *', 'void *']);
    check(type, unmarshal(wire, wire.length, null, struct));
    return struct;
  }

  function fromStruct(type: string, struct: Pointer): Buffer {
    const length = [0];
    const marshal = bind(mu, `Tss2_MU_${type}_Marshal`, ['void *', 'void *', 'size_t', '_Inout_ size_t *']);
    const rc = marshal(struct, scratch, ROOM, length);
    free(struct);
    check(type, rc);
    return Buffer.from(scratch.subarray(isSized(type) ? 2 : 0, length[0]));
  }

  return {
    async connect(name: string): Promise<{ context: Pointer; disconnect: () => Promise<void> }> {
      const [tcti, context]: [[Pointer | null], [Pointer | null]] = [[null], [null]];
      check('Initialize', await openTcti(name, tcti));
      const rc = await initialize(context, tcti[0], null);
      if (rc !== 0) await closeTcti(tcti);
      check('Initialize', rc);
      return {
        context: context[0] as Pointer,
        async disconnect() {
          scratch.fill(0);
          await finalize(context);
          await closeTcti(tcti);
        },
      };
    },

    /** `handles` ends with the three sessions. */
    async run<Name extends Command>(context: Pointer, name: Name, handles: number[], inputs: Inputs<Name>) {
      const [count, inputTypes, outputTypes]: readonly [number, readonly string[], readonly string[]] =
        COMMANDS[name];
      const func = bind(esys, `Esys_${name}`, [
        'void *',
        ...Array<string>(count + 3).fill('uint32'),
        ...inputTypes.map((type) => (byValue(type) ? type : 'void *')),
        ...outputTypes.map((type) => `_Out_ ${byValue(type) ? type : 'void *'} *`),
      ]);
      const given = inputs as readonly (number | Uint8Array)[];
      const args = given.map((value, at) =>
        typeof value === 'number' ? value : toStruct(inputTypes[at] ?? '', value, at),
      );
      const results = outputTypes.map((type): [string, unknown[]] => [type, [null]]);
      check(name, await offThread(func)(context, ...handles, ...args, ...results.map(([, cell]) => cell)));
      return results.map(([type, [value]]) =>
        byValue(type) ? value : fromStruct(type, value as Pointer),
      ) as Outputs<Name>;
    },

    /** A handle that is gone already needs no flushing, so the result is not checked. */
    flush: (context: Pointer, handle: number): Promise<unknown> => flush(context, handle),
    setAuth: (context: Pointer, handle: number, auth: Uint8Array) =>
      check('SetAuth', setAuth(context, handle, toStruct('TPM2B_AUTH', auth))),
    setAttributes: (context: Pointer, session: number, attributes: number) =>
      check('SetAttributes', setAttributes(context, session, attributes, 0xff)),

    /** What tpm2-tss holds of an object. It ends with the public area to which a salt would be encrypted. */
    describe(context: Pointer, handle: number): Buffer {
      const [pointer, length]: [[Pointer | null], [number]] = [[null], [0]];
      check('Serialize', serialize(context, handle, pointer, length));
      const description = copyOf(koffi, pointer[0], Number(length[0]));
      free(pointer[0]);
      return description;
    },
  };
});
