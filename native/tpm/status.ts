// What a TPM says of itself (TPM2_GetCapability).
import type { Message } from '../../core/text/message.ts';
import type { Tpm } from './connection.ts';
import { say } from './messages.ts';

const CAPABILITY = { handles: 1, properties: 6 };
const PROPERTY = {
  manufacturer: 0x105,
  nvBufferMax: 0x12c,
  permanent: 0x200,
  failures: 0x20e,
  maxFailures: 0x20f,
  forgetInterval: 0x210,
};
const PERMANENT = { ownerPassword: 0x1, endorsementPassword: 0x2, inLockout: 0x200 };

/** From the TCG's registry of vendor ids. */
const MAKERS: Record<string, string> = {
  AMD: 'AMD',
  IBM: 'IBM',
  IFX: 'Infineon',
  INTC: 'Intel',
  MSFT: 'Microsoft',
  NTC: 'Nuvoton',
  QCOM: 'Qualcomm',
  STM: 'STMicroelectronics',
};

export interface Status {
  readonly ownerPassword: boolean;
  readonly endorsementPassword: boolean;
  readonly triesLeft: number;
  /** Null unless the TPM refuses every PIN. */
  readonly lockout: Message | null;
}

export async function statusOf(tpm: Tpm): Promise<Status> {
  const flags = await property(tpm, 'permanent');
  const left = (await property(tpm, 'maxFailures')) - (await property(tpm, 'failures'));
  const minutes = Math.ceil((await property(tpm, 'forgetInterval')) / 60);
  const lockout = minutes > 0 ? say('locked', { count: minutes }) : say('lockedForGood');
  return {
    ownerPassword: (flags & PERMANENT.ownerPassword) !== 0,
    endorsementPassword: (flags & PERMANENT.endorsementPassword) !== 0,
    triesLeft: Math.max(0, left),
    lockout: flags & PERMANENT.inLockout ? lockout : null,
  };
}

/** The maker as the chip names it. Only its endorsement certificate proves that. */
export async function labelOf(tpm: Tpm): Promise<string> {
  const id = Buffer.alloc(4);
  id.writeUInt32BE(await property(tpm, 'manufacturer'));
  const code = id.toString('latin1').replace(/\W/g, '');
  return `TPM 2.0 (${MAKERS[code] ?? code})`;
}

export async function property(tpm: Tpm, name: keyof typeof PROPERTY): Promise<number> {
  const [, data] = await tpm.run('GetCapability', [], [CAPABILITY.properties, PROPERTY[name], 1]);
  // A TPM that lacks a property answers with the next one.
  return data.length >= 16 && data.readUInt32BE(8) === PROPERTY[name] ? data.readUInt32BE(12) : 0;
}

/** The persistent objects or NV indices from `first` to `last`. */
export async function addressesIn(tpm: Tpm, first: number, last: number): Promise<number[]> {
  const [more, data] = await tpm.run('GetCapability', [], [CAPABILITY.handles, first, 64]);
  const page = Array.from({ length: data.readUInt32BE(4) }, (_, at) => data.readUInt32BE(8 + 4 * at));
  const end = page.at(-1) ?? last;
  const rest = more && end < last ? await addressesIn(tpm, end + 1, last) : [];
  return [...page.filter((address) => address <= last), ...rest];
}
