// Puts a record whose signatures hold into words, with what they leave open.
import type { AnnexFinding } from '../attestation/assessment.ts';
import { witnessNameOf, type TrustStore } from '../attestation/trust-store.ts';
import { hasHidden } from '../text/hidden.ts';
import type { Message } from '../text/message.ts';
import { contractFiles } from './bundle.ts';
import { verdictWords as say } from './messages.ts';
import type { SignedRecord, Signer } from './record.ts';
import type { SignerVerdict, Verdict } from './verdict.ts';

/** A relay or a synchronised clock is off by seconds. More than this between two signers is worth saying. */
export const CLOCK_TOLERANCE_MS = 5 * 60_000;

export function summarise(record: SignedRecord, signers: SignerVerdict[], annex: AnnexFinding[]): Verdict {
  const { contract, seal } = record;
  const missing = contract.roles.length - signers.length;
  const status = missing > 0 ? 'incomplete' : seal ? 'sealed' : 'unsealed';
  return {
    status,
    practice: contract.practice,
    unattended: contract.unattended,
    record,
    signers,
    annex,
    problems: annex.filter((finding) => finding.outcome === 'failed').map((finding) => finding.summary),
    notes: [
      ...(missing > 0 ? [say('missingSigners', { count: missing })] : []),
      ...record.signers.flatMap((signer, index) => signerNotes(record, signer, index)),
      ...(seal?.wordsConfirmedBy === 'nobody' && signers.length > 1 ? [say('wordsUnconfirmed')] : []),
      ...(holdsHiddenText(record) ? [say('hiddenCharacters')] : []),
      say('namesSelfDeclared'),
    ],
    checks: [
      say('checkedForm'),
      say('checkedAnchors'),
      ...signers.map(({ name }) => say('checkedSignature', { name })),
      ...(seal ? [say('checkedFinalHash'), say('checkedSeal')] : []),
    ],
  };
}

export function timeReliance({ timeSource, timeProof }: Signer, trust: TrustStore): Message {
  if (!timeProof) return say(timeSource === 'NTP' ? 'timeNtp' : 'timeLocal');
  const relay = witnessNameOf(trust, timeProof.key, 'time');
  return relay === undefined ? say('timeUnknownRelay') : say('timeRelay', { relay });
}

function signerNotes({ contract, signers, seal }: SignedRecord, signer: Signer, index: number): Message[] {
  const { name } = signer;
  const accepted = seal?.accepted[index - 1];
  const before = signers[index - 1];
  const unseen = contractFiles(contract).filter((file) => !signer.filesHeld.includes(file.sha256));
  const early = before && Date.parse(before.signedAt) - Date.parse(signer.signedAt) > CLOCK_TOLERANCE_MS;
  return [
    ...(accepted?.belowMinimum ? [say('acceptedBelowMinimum', { name })] : []),
    ...(signer.challenge && accepted?.secret === '' ? [say('challengeUnanswered', { name })] : []),
    ...(signer.screen === 'initiator' ? [say('initiatorScreen', { name })] : []),
    ...unseen.map((file) => say('fileNotHeld', { name, file: file.name })),
    ...(early ? [say('clocksDisagree', { name })] : []),
  ];
}

function holdsHiddenText({ contract, signers }: SignedRecord): boolean {
  const { title, details, type, category, jurisdiction } = contract;
  const people = signers.flatMap((signer) => [signer.name, signer.email]);
  const files = contractFiles(contract).map((file) => file.name);
  return hasHidden([title, details, type, category, jurisdiction, ...people, ...files].join('\n'));
}

/** A verdict's first lines: the status, then whether it was practice or unattended. */
export function headlines({ status, practice, unattended }: Verdict): Message[] {
  return [
    say(`status.${status}`),
    ...(practice ? [say('practice')] : []),
    ...(unattended ? [say('unattended')] : []),
  ];
}
