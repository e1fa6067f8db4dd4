// The calls into libfido2 that only read or fill memory. Those that wait for a device go through its own thread.
import { ChirographError } from '../../core/text/error.ts';
import { boundOnce, copyOf, loadLibrary, type Pointer } from '../libraries.ts';
import { say } from './messages.ts';

/** fido/err.h. */
export const FIDO = {
  ok: 0,
  tx: -1,
  rx: -2,
  timeout: 0x05,
  channelBusy: 0x06,
  unsupportedAlgorithm: 0x26,
  operationDenied: 0x27,
  keepaliveCancel: 0x2d,
  noCredentials: 0x2e,
  userActionTimeout: 0x2f,
  pinInvalid: 0x31,
  pinBlocked: 0x32,
  pinAuthBlocked: 0x34,
  pinRequired: 0x36,
  pinPolicyViolation: 0x37,
  actionTimeout: 0x3a,
  uvBlocked: 0x3c,
  uvInvalid: 0x3f,
} as const;

/** fido_opt_t. */
export const OPTION = { omit: 0, no: 1, yes: 2 } as const;

const PROTOTYPES = {
  strerr: 'const char *(int)',
  dev_new: 'void *()',
  dev_free: 'void (_Inout_ void **)',
  dev_cancel: 'int (void *)',
  dev_set_timeout: 'int (void *, int)',
  dev_set_io_functions: 'int (void *, void **)',
  dev_has_pin: 'bool (void *)',
  dev_has_uv: 'bool (void *)',
  dev_supports_pin: 'bool (void *)',
  dev_is_winhello: 'bool (void *)',
  dev_info_new: 'void *(size_t)',
  dev_info_free: 'void (_Inout_ void **, size_t)',
  dev_info_ptr: 'void *(void *, size_t)',
  dev_info_path: 'const char *(void *)',
  dev_info_product_string: 'const char *(void *)',
  cred_new: 'void *()',
  cred_free: 'void (_Inout_ void **)',
  cred_set_type: 'int (void *, int)',
  cred_set_clientdata: 'int (void *, void *, size_t)',
  cred_set_rp: 'int (void *, const char *, const char *)',
  cred_set_user: 'int (void *, void *, size_t, const char *, const char *, const char *)',
  cred_set_uv: 'int (void *, int)',
  cred_fmt: 'const char *(void *)',
  assert_new: 'void *()',
  assert_free: 'void (_Inout_ void **)',
  assert_set_clientdata: 'int (void *, void *, size_t)',
  assert_set_rp: 'int (void *, const char *)',
  assert_allow_cred: 'int (void *, void *, size_t)',
  assert_set_up: 'int (void *, int)',
  assert_set_uv: 'int (void *, int)',
} as const;

type Returned<Prototype> = Prototype extends `int ${string}`
  ? number
  : Prototype extends `bool ${string}`
    ? boolean
    : Prototype extends `void *${string}`
      ? Pointer
      : Prototype extends `const char *${string}`
        ? string | null
        : void;
type Functions = {
  [Name in keyof typeof PROTOTYPES]: (...args: unknown[]) => Returned<(typeof PROTOTYPES)[Name]>;
};

export type Fido = Awaited<ReturnType<typeof loadFido>>;

export const loadFido = boundOnce(async (settings) => {
  const { koffi, handle, path } = await loadLibrary('fido2', settings);
  const bind = ([name, prototype]: [string, string]) => [
    name,
    handle.func(prototype.replace('(', `fido_${name}(`)),
  ];
  let functions: Functions;
  try {
    functions = Object.fromEntries(Object.entries(PROTOTYPES).map(bind)) as Functions;
  } catch (cause) {
    throw new ChirographError(say('oldLibrary'), { cause });
  }
  /** Copies what a pair of `_ptr` and `_len` functions describe. */
  function reader(name: string, parameters: string): (...args: unknown[]) => Buffer {
    const pointer = handle.func(`void *fido_${name}_ptr(${parameters})`);
    const length = handle.func(`size_t fido_${name}_len(${parameters})`);
    return (...args) => copyOf(koffi, pointer(...args) as Pointer | null, Number(length(...args)));
  }
  return {
    ...functions,
    koffi,
    path,
    cred_authdata: reader('cred_authdata_raw', 'void *'),
    cred_attstmt: reader('cred_attstmt', 'void *'),
    assert_authdata: reader('assert_authdata', 'void *, size_t'),
    assert_sig: reader('assert_sig', 'void *, size_t'),
  };
});
