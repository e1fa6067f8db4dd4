import type { Token } from '../protocol/record.ts';
import { explain } from '../text/error.ts';
import type { Assessment, KeyClaim } from './assessment.ts';
import { newInquiry, type Inquiry, type TokenKind } from './inquiry.ts';
import { materialOf } from './key-material.ts';
import { androidKeyAttestation } from './kinds/android-key-attestation.ts';
import { appleAppAttestAssertion } from './kinds/apple-appattest-assertion.ts';
import { appleAppAttest } from './kinds/apple-appattest.ts';
import { playIntegrity } from './kinds/play-integrity.ts';
import { tpmEkCertificate } from './kinds/tpm-ek-certificate.ts';
import { tpmQuote } from './kinds/tpm-quote.ts';
import { tpm } from './kinds/tpm.ts';
import { webauthnAssertion } from './kinds/webauthn-assertion.ts';
import { webauthnRegistration } from './kinds/webauthn-registration.ts';
import { yubikeyPiv } from './kinds/yubikey-piv.ts';
import { checkMembers } from './members.ts';
import { say } from './messages.ts';
import { refuse } from './refusal.ts';
import type { TrustStore } from './trust-store.ts';

export const TOKEN_KINDS: ReadonlyMap<string, TokenKind> = new Map([
  ['android-key-attestation', androidKeyAttestation],
  ['apple-appattest', appleAppAttest],
  ['apple-appattest-assertion', appleAppAttestAssertion],
  ['play-integrity', playIntegrity],
  ['tpm', tpm],
  ['tpm-ek-certificate', tpmEkCertificate],
  ['tpm-quote', tpmQuote],
  ['webauthn-assertion', webauthnAssertion],
  ['webauthn-registration', webauthnRegistration],
  ['yubikey-piv', yubikeyPiv],
]);

/** Computes a key's assurance from its token. It never throws: evidence that fails is `none`, with the reason. */
export async function assessKey(claim: KeyClaim, trust: TrustStore): Promise<Assessment> {
  const { token, assertions } = claim;
  const synced = assertions.some((assertion) => assertion.backupEligible);
  if (synced || !token)
    return { assurance: 'none', reasons: [say(synced ? 'synced' : 'noToken')], warnings: [], facts: {} };
  return conclude(newInquiry(trust, { claim }), (inquiry) => {
    const kind = kindOf(token);
    if (kind.signs === 'never') refuse(say('notSignersToken', { kind: token.kind }));
    if (kind.signs === 'assertions' && assertions.length === 0) refuse(say('needsAssertions'));
    if (kind.signs === 'directly' && assertions.length > 0) refuse(say('needsDirect'));
    return kind.check(token, { ...inquiry, key: materialOf(claim.key) });
  });
}

/** The assurance of whichever key a token is about, apart from any contract. It never throws. */
export function assessToken(token: Token, trust: TrustStore, at?: Date): Promise<Assessment> {
  return conclude(newInquiry(trust, { at: at?.getTime() }), (inquiry) => kindOf(token).check(token, inquiry));
}

function kindOf(token: Token): TokenKind {
  const kind = TOKEN_KINDS.get(token.kind) ?? refuse(say('unknownKind', { kind: token.kind }));
  checkMembers(token, kind.members);
  return kind;
}

async function conclude(
  inquiry: Inquiry,
  check: (inquiry: Inquiry) => ReturnType<TokenKind['check']>,
): Promise<Assessment> {
  const { reasons, details, warnings, facts } = inquiry;
  try {
    const assurance = await check(inquiry);
    return { assurance, reasons: [...reasons, ...details], warnings, facts };
  } catch (error) {
    return { assurance: 'none', reasons: [explain(error), ...details], warnings, facts };
  }
}
