// Yubico's "PIV attestation": the key in slot f9 certifies a key that was generated on the card, and no other.
import { toBase64 } from '../../encoding/bytes.ts';
import type { Token } from '../../protocol/record.ts';
import { checkSameKey, type TokenKind } from '../inquiry.ts';
import { listIn } from '../members.ts';
import { say } from '../messages.ts';
import { damaged, refuse } from '../refusal.ts';
import { labelOf, parseCertificate, type Certificate } from '../x509/certificate.ts';
import { checkChain } from '../x509/chain.ts';

/** Two bytes, not DER: the PIN policy and the touch policy. */
const POLICY = '1.3.6.1.4.1.41482.3.8';
const PIN_NEVER = 1;

/** `chain` is the slot's attestation certificate, the f9 certificate, then any intermediates. */
export const pivToken = (chain: readonly Uint8Array[]): Token => ({
  kind: 'yubikey-piv',
  chain: chain.map(toBase64),
});

export const yubikeyPiv: TokenKind = {
  members: ['chain'],
  signs: 'directly',
  async check(token, inquiry) {
    const chain = listIn(token, 'chain').map(parseCertificate);
    const [leaf = damaged('X.509')] = chain;
    checkSameKey(inquiry, leaf.key);
    const [pinPolicy] = leaf.extensions.get(POLICY)?.value ?? refuse(say('notAttestationCertificate'));
    inquiry.reasons.push(say('piv'));
    // The f9 certificate of a YubiKey 4 is not marked as an authority's.
    await checkChain(chain, { purpose: 'piv', unmarkedIssuer: true, checkPath: checkNotExtended }, inquiry);
    if (pinPolicy === PIN_NEVER) inquiry.warnings.push(say('pivNoPin'));
    return 'hardware';
  },
};

function checkNotExtended(path: readonly Certificate[]): void {
  const slot = path.slice(1).find(({ extensions }) => extensions.has(POLICY));
  if (slot) refuse(say('notAuthority', { subject: labelOf(slot) }));
}
