// An unlocked key: it signs, attests afresh for each offer, and opens witnesses' challenges.
import { tpmToken } from '../../core/attestation/tpm/token.ts';
import { sha256 } from '../../core/crypto/hash.ts';
import type { Token } from '../../core/protocol/record.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Context, OpenKey } from '../key-kind.ts';
import type { StoredKey } from '../stored-key.ts';
import { unless, withTpm, type Authorised, type Tpm } from './connection.ts';
import { chainFor } from './endorsement.ts';
import { TssError } from './esys.ts';
import { tpmDataOf, type TpmData } from './key-data.ts';
import { say } from './messages.ts';
import { enter, loadChild, loadPrimary, publicKeyIn, signDigest } from './objects.ts';
import { openPassword } from './passwords.ts';
import { unlock } from './pin.ts';
import { statusOf } from './status.ts';
import { ALG, EMPTY, ESYS, joined, KEY_SCHEME, OBJECT, RC, sized, splitSized, u16, u32, u8 } from './wire.ts';

/** PCRs 0 to 7 of the SHA-256 bank: the firmware, the boot loader and the Secure Boot state. */
const BOOT_PCRS = joined(u32(1), u16(ALG.sha256), u8(3), Buffer.of(0xff, 0, 0));
/** TPM_ST_HASHCHECK and TPM_RH_NULL: an unrestricted key needs no proof of who hashed. */
const NO_TICKET = joined(u16(0x8024), u32(0x40000007), sized(EMPTY));

export async function open(stored: StoredKey, context: Context): Promise<OpenKey> {
  const data = tpmDataOf(stored);
  const { secret } = await unlock(data, stored.label, context);
  const { settings } = context;
  return {
    key: publicKeyIn(data.signingKey),
    keyStore: 'tpm',
    backing: 'HW',
    rpId: '',
    token: (cdh) => withTpm(settings, (tpm) => attest(tpm, data, secret, cdh)),
    sign: async (message) => ({ value: await withTpm(settings, (tpm) => sign(tpm, data, secret, message)) }),
    activate: (credential) => withTpm(settings, (tpm) => activate(tpm, data, secret, credential)),
    close: async () => void secret.fill(0),
  };
}

async function sign(tpm: Tpm, data: TpmData, secret: Uint8Array, message: Uint8Array): Promise<Uint8Array> {
  const handle = await loadChild(tpm, await enter(tpm, data.parent), data.signingKey);
  return signDigest(tpm, { handle, secret }, sha256(message), NO_TICKET);
}

async function attest(tpm: Tpm, data: TpmData, secret: Uint8Array, cdh: Uint8Array): Promise<Token> {
  const parent = await enter(tpm, data.parent);
  const key = { handle: await loadChild(tpm, parent, data.signingKey), secret };
  const ak = { handle: await loadChild(tpm, parent, data.attestationKey) };
  const [certify, certifySignature] = await tpm.run('Certify', [key, ak], [cdh, KEY_SCHEME]);
  const [quote, quoteSignature] = await tpm.run('Quote', [ak], [cdh, KEY_SCHEME, BOOT_PCRS]);
  const [, , digests] = await tpm.run('PCR_Read', [], [BOOT_PCRS]);
  return tpmToken({
    keyPublic: data.signingKey.publicArea,
    akPublic: data.attestationKey.publicArea,
    ekPublic: data.endorsementKey.publicArea,
    certify,
    certifySignature,
    quote,
    quoteSignature,
    pcrValues: joined(...(splitSized(digests.subarray(4)) ?? [])),
    intermediates: chainFor(data),
    ...(data.certificate && { ekCertificate: data.certificate }),
    ...(data.enrolment && { enrolment: data.enrolment }),
  });
}

async function activate(
  tpm: Tpm,
  data: TpmData,
  secret: Uint8Array,
  credential: Uint8Array,
): Promise<Uint8Array> {
  const [blob, seed, excess] = splitSized(credential) ?? [];
  if (!blob || !seed || excess) throw new ChirographError(say('badChallenge'));
  const parent = await enter(tpm, data.parent);
  const ak = { handle: await loadChild(tpm, parent, data.attestationKey) };
  await tpm.release(parent);
  const ek = await authoriseEndorsementKey(tpm, data, secret);
  try {
    return (await tpm.run('ActivateCredential', [ak, ek], [blob, seed]))[0];
  } catch (cause) {
    // The reference code answers an RSA seed that does not decrypt with TPM_RC_FAILURE.
    if (!(cause instanceof TssError) || !(cause.blamesInput || cause.code === RC.failure)) throw cause;
    throw new ChirographError(say('badChallenge'), { cause });
  }
}

/** A low-range EK obeys only a policy: proof of the endorsement password. A high-range one needs none once made. */
async function authoriseEndorsementKey(tpm: Tpm, data: TpmData, secret: Uint8Array): Promise<Authorised> {
  const { endorsementKey, endorsementPassword } = data;
  const password = (await statusOf(tpm)).endorsementPassword
    ? openPassword(endorsementPassword, secret)
    : EMPTY;
  const hierarchy = { handle: ESYS.endorsement, secret: password };
  const policy = await tpm.startPolicy();
  if (!(await unless([RC.badAuth], tpm.run('PolicySecret', [hierarchy, policy], [EMPTY, EMPTY, EMPTY, 0])))) {
    throw new ChirographError(say('endorsementPasswordChanged'));
  }
  const handle = await loadPrimary(tpm, endorsementKey, hierarchy);
  return Buffer.from(endorsementKey.publicArea).readUInt32BE(4) & OBJECT.userWithAuth
    ? { handle }
    : { handle, policy };
}
