// The rules that relate one field of a record to another. Each throws an error that names what it found.
import { keyText } from '../crypto/public-key.ts';
import { fromBase64 } from '../encoding/bytes.ts';
import { ChirographError } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { secretHashOf } from './anchors.ts';
import { meets } from './assurance.ts';
import { contractFiles } from './bundle.ts';
import { LIMITS } from './limits.ts';
import { say } from './messages.ts';
import type { Contract, SealTerms, Statement } from './record.ts';

export function checkRules(contract: Contract, signers: readonly Statement[], seal: SealTerms | null): void {
  checkContract(contract, signers);
  signers.forEach((signer, index) => checkSigner(contract, signer, index));
  if (seal) checkSeal(contract, signers, seal);
}

function demand(holds: boolean, broken: () => Message): void {
  if (!holds) throw new ChirographError(broken());
}

function checkContract(contract: Contract, signers: readonly Statement[]): void {
  const files = [...contractFiles(contract), ...signers.flatMap((signer) => signer.photo ?? [])];
  const size = files.reduce((sum, file) => sum + file.size, 0);
  const keys = new Set(signers.map((signer) => keyText(signer.key)));
  demand(signers.length <= contract.roles.length, () => say('tooManySigners'));
  demand(keys.size === signers.length, () => say('sameKey'));
  demand(contract.createdAt < contract.expiresAt, () => say('expiryOrder'));
  demand(size <= LIMITS.attachments, () => say('attachmentsTooLarge'));
  demand(!contract.document || contract.document.mediaType === 'application/pdf', () => say('documentType'));
}

function checkSigner(contract: Contract, signer: Statement, index: number): void {
  const { token, filesHeld } = signer;
  const who = { number: index + 1 };
  const offered = contractFiles(contract).map((file) => file.sha256);
  const practiceKey = signer.device === 'desk' && signer.keyStore === 'software';
  // Instants have one fixed-width form, so text order is time order.
  demand(signer.signedAt <= contract.expiresAt, () => say('signedLate', who));
  demand((signer.timeSource === 'RELAY') === (signer.timeProof !== null), () =>
    say('timeProofPresence', who),
  );
  demand(
    filesHeld.every((hash) => offered.includes(hash)),
    () => say('heldUnknown', who),
  );
  demand(contract.practice || !practiceKey, () => say('deskSoftwareKey'));
  demand(index > 0 || (signer.challenge === null && signer.screen === 'own'), () => say('initiatorForm'));
  if (token?.kind === 'webauthn-registration') {
    demand(signer.rpId !== '' && token.rpId === signer.rpId, () => say('registrationRpId', who));
  }
}

function checkSeal(contract: Contract, signers: readonly Statement[], seal: SealTerms): void {
  demand(signers.length === contract.roles.length, () => say('sealedEarly'));
  demand(seal.accepted.length === signers.length - 1, () => say('acceptedCount'));
  demand(seal.sealedAt <= contract.expiresAt, () => say('sealedLate'));
  demand(!contract.unattended || seal.wordsConfirmedBy !== 'operator', () => say('unattendedOperator'));
  seal.accepted.forEach(({ assurance, belowMinimum, secret }, position) => {
    const who = { number: position + 2 };
    const challenge = signers[position + 1]?.challenge;
    demand(belowMinimum === !meets(assurance, seal.minimum), () => say('exceptionMismatch', who));
    demand(secret === '' || secretHashOf(fromBase64(secret)) === challenge?.secretHash, () =>
      say('wrongSecret', who),
    );
  });
}
