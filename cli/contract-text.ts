// A contract and its signers, for a terminal.
import { contractFiles } from '../core/protocol/bundle.ts';
import { verdictWords } from '../core/protocol/messages.ts';
import type { Contract, Signer } from '../core/protocol/record.ts';
import { zonedTime } from '../core/protocol/time.ts';
import type { SignerVerdict, Verdict } from '../core/protocol/verdict.ts';
import type { ComparisonWord } from '../core/protocol/words.ts';
import { say } from './messages.ts';

/** Every line of the signed text is set behind a bar, so none of it can pass for a line of the verdict. */
export function termsLines(contract: Contract): string[] {
  const text = [contract.title, ...(contract.details ? ['', ...contract.details.split('\n')] : [])];
  const files = contractFiles(contract).map((file) =>
    say(file === contract.document ? 'document' : 'evidence', {
      name: file.name,
      size: file.size,
      hash: file.sha256,
    }),
  );
  const facts = [
    ...(contract.amount || contract.currency
      ? [say('amount', { value: `${contract.amount} ${contract.currency}`.trim() })]
      : []),
    ...(['type', 'category', 'jurisdiction', 'language'] as const).flatMap((name) =>
      contract[name] ? say(name, { value: contract[name] }) : [],
    ),
    ...files,
    say('roles', { value: contract.roles.join(', ') }),
    say('offered', { from: zonedTime(contract.createdAt), to: zonedTime(contract.expiresAt) }),
    say('contractId', { value: contract.id }),
  ];
  return [...text.map((line) => `  │ ${line}`.trimEnd()), '', ...facts.map((fact) => `  ${fact.text}`)];
}

export function signerLines({ record, signers }: Verdict): string[] {
  return signers.flatMap((verdict, index) => {
    const signer = record?.signers[index];
    if (!signer) return [];
    const role = verdictWords(`role.${verdict.role}`);
    const heading = say('signer', { number: index + 1, role, name: JSON.stringify(verdict.name) });
    return [`  ${heading.text}`, ...signerFacts(signer, verdict).map((fact) => `     ${oneLine(fact.text)}`)];
  });
}

export const wordsLine = (words: readonly ComparisonWord[]): string =>
  words.map(({ word }) => word).join(' ');

/** A path, or a name in a certificate, may hold a line feed. */
export const oneLine = (text: string): string => text.replaceAll('\n', '[U+000A]');

function signerFacts(signer: Signer, verdict: SignerVerdict) {
  const { assurance, userVerified, claimedOrigin } = verdict;
  return [
    say('signedAt', { time: zonedTime(signer.signedAt, signer.utcOffset), reliance: verdict.time }),
    say('assurance', { level: assurance, sentence: verdictWords(`assurance.${assurance}`) }),
    ...verdict.reasons,
    ...verdict.warnings.map((warning) => say('warning', { warning })),
    ...(userVerified === null ? [] : [say(userVerified ? 'userVerified' : 'userNotVerified')]),
    ...(claimedOrigin === null ? [] : [say('origin', { value: claimedOrigin })]),
    ...(['email', 'location'] as const).flatMap((name) =>
      signer[name] ? say(name, { value: signer[name] }) : [],
    ),
    say('fingerprint', { value: verdict.fingerprint, store: signer.keyStore }),
  ];
}
