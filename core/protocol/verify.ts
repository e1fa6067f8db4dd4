// The one verifier. It is pure: the same record and trust store always give the same verdict.
import { assessKey } from '../attestation/assess.ts';
import { checkAnnex } from '../attestation/annex.ts';
import type { TrustStore } from '../attestation/trust-store.ts';
import { keyFingerprint } from '../crypto/public-key.ts';
import type { P256Engine } from '../crypto/signature.ts';
import { ChirographError } from '../text/error.ts';
import { clientDataHash } from './anchors.ts';
import { checkAnchors, checkSignatures, type Assertions } from './chain.ts';
import { parseRecord } from './record-json.ts';
import type { SignedRecord } from './record.ts';
import { checkRules } from './rules.ts';
import { summarise, timeReliance } from './summary.ts';
import { invalidVerdict, type SignerVerdict, type Verdict } from './verdict.ts';

/**
 * Verifies a record as `readRecord` gives it. A bad record is a verdict, never an exception. `p256` replaces
 * WebCrypto where the platform has something faster.
 */
export async function verifyRecord(value: unknown, trust: TrustStore, p256?: P256Engine): Promise<Verdict> {
  try {
    const record = parseRecord(value);
    checkRules(record.contract, record.signers, record.seal);
    checkAnchors(record);
    const assertions = await checkSignatures(record, p256);
    const signers = await assessSigners(record, assertions, trust);
    const annex = await checkAnnex(record, trust);
    return summarise(record, signers, annex);
  } catch (error) {
    if (error instanceof ChirographError) return invalidVerdict(error.reason);
    throw error;
  }
}

function assessSigners(
  record: SignedRecord,
  assertions: Assertions[],
  trust: TrustStore,
): Promise<SignerVerdict[]> {
  const { contract, signers, seal, annex } = record;
  // The rules have checked each revealed secret against the hash that its challenger signed.
  const challengers = signers.slice(1).filter((_, position) => seal?.accepted[position]?.secret);
  return Promise.all(
    signers.map(async (signer, index) => {
      const own = assertions[index] ?? [];
      const claim = {
        key: signer.key,
        token: signer.token,
        cdh: clientDataHash(contract.id, index, signer.key),
        signedAt: new Date(signer.signedAt),
        assertions: own,
        challengers: index === 0 ? challengers : [],
        annex,
      };
      return {
        role: contract.roles[index] ?? 'party',
        name: signer.name,
        fingerprint: keyFingerprint(signer.key),
        ...(await assessKey(claim, trust)),
        userVerified: own.length > 0 ? own.every((assertion) => assertion.userVerified) : null,
        claimedOrigin: own[0]?.claimedOrigin ?? null,
        time: timeReliance(signer, trust),
      };
    }),
  );
}
