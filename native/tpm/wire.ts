// The TPM's big-endian wire form, and its constants (TPM 2.0 Library, part 2).
export const u8 = (value: number): Buffer => Buffer.of(value);
export const u16 = (value: number): Buffer => Buffer.of(value >>> 8, value & 255);
export const u32 = (value: number): Buffer => Buffer.concat([u16(value >>> 16), u16(value & 0xffff)]);
export const joined = (...parts: Uint8Array[]): Buffer => Buffer.concat(parts);
/** A TPM2B. */
export const sized = (bytes: Uint8Array): Buffer => joined(u16(bytes.length), bytes);
export const EMPTY = Buffer.alloc(0);

/** Splits consecutive TPM2Bs. Null if the bytes end inside one. */
export function splitSized(bytes: Uint8Array): Buffer[] | null {
  const parts: Buffer[] = [];
  for (let rest = Buffer.from(bytes); rest.length > 0;) {
    const end = rest.length < 2 ? Infinity : 2 + rest.readUInt16BE();
    if (end > rest.length) return null;
    parts.push(rest.subarray(2, end));
    rest = rest.subarray(end);
  }
  return parts;
}

export const ALG = {
  rsa: 0x01,
  aes: 0x06,
  sha256: 0x0b,
  sha384: 0x0c,
  null: 0x10,
  ecdsa: 0x18,
  ecc: 0x23,
  cfb: 0x43,
} as const;

export const OBJECT = {
  fixedTpm: 0x2,
  fixedParent: 0x10,
  sensitiveDataOrigin: 0x20,
  userWithAuth: 0x40,
  adminWithPolicy: 0x80,
  noDa: 0x400,
  restricted: 0x10000,
  decrypt: 0x20000,
  sign: 0x40000,
} as const;

export const NV = { authWrite: 0x4, counter: 0x10, authRead: 0x40000, noDa: 0x2000000 } as const;

/** Response codes, without the number of the handle, session or parameter at fault. */
export const RC = {
  hierarchy: 0x85,
  handle: 0x8b,
  authFail: 0x8e,
  badAuth: 0xa2,
  initialize: 0x100,
  failure: 0x101,
  nvAuthorization: 0x149,
  nvSpace: 0x14b,
  nvDefined: 0x14c,
  objectMemory: 0x902,
  sessionMemory: 0x903,
  lockout: 0x921,
} as const;

/** The ESYS_TR values that stand for no object (tss2_esys.h). */
export const ESYS = { password: 0xff, none: 0xfff, owner: 0x101, null: 0x107, endorsement: 0x10b } as const;

export const aesCfb = (bits: number): Buffer => joined(u16(ALG.aes), u16(bits), u16(ALG.cfb));
/** A signing scheme that leaves the choice to the key. */
export const KEY_SCHEME = u16(ALG.null);
export const NO_PCRS = u32(0);
/** The body of a TPM2B_SENSITIVE_CREATE. */
export const sensitive = (auth: Uint8Array): Buffer => joined(sized(auth), sized(EMPTY));
