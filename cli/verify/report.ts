// One file's verdict as plain data: the JSON line, and what the other formats are made from.
import type { FileVerdict } from '../../core/pdf/verify-file.ts';
import { meets, type Assurance } from '../../core/protocol/assurance.ts';
import { verdictWords } from '../../core/protocol/messages.ts';
import { invalidVerdict, type Verdict } from '../../core/protocol/verdict.ts';
import type { Message } from '../../core/text/message.ts';
import { EXIT } from '../terminal.ts';
import { say } from './messages.ts';

export interface Policy {
  readonly require?: Assurance;
  readonly allowUnsealed?: boolean;
}

export type Finding = Verdict & Pick<FileVerdict, 'readable' | 'pages' | 'pagesReason'>;

export function unreadable(reason: Message): Finding {
  return { ...invalidVerdict(reason), readable: false, pages: 'unchecked', pagesReason: reason };
}

/** Adds what the policy objects to, so that a file fails exactly when it has a problem. */
export function judge(finding: Finding, { require = 'none', allowUnsealed }: Policy): Finding {
  const { status, signers } = finding;
  const open = status === 'incomplete' || (status === 'unsealed' && !allowUnsealed);
  const weak = signers.flatMap(({ assurance }, index) =>
    meets(assurance, require)
      ? []
      : say('belowRequired', { number: index + 1, level: assurance, required: require }),
  );
  return {
    ...finding,
    problems: [...finding.problems, ...(open ? [verdictWords(`status.${status}`)] : []), ...weak],
  };
}

export function exitCodeOf({ readable, status, problems }: Finding): number {
  if (!readable) return EXIT.unusable;
  return status !== 'invalid' && problems.length === 0 ? EXIT.ok : EXIT.failed;
}

const texts = (messages: readonly Message[]) => messages.map((message) => message.text);

export function reportOf(file: string, finding: Finding) {
  const { status, practice, unattended, pages, readable, record } = finding;
  return {
    file,
    ok: exitCodeOf(finding) === EXIT.ok,
    readable,
    status,
    practice,
    unattended,
    pages,
    contract: record?.contract ?? null,
    signers: finding.signers.map((signer, index) => ({
      name: signer.name,
      role: signer.role,
      assurance: signer.assurance,
      reasons: texts(signer.reasons),
      warnings: texts(signer.warnings),
      fingerprint: signer.fingerprint,
      signedAt: record?.signers[index]?.signedAt,
      timeSource: record?.signers[index]?.timeSource,
      userVerified: signer.userVerified,
      claimedOrigin: signer.claimedOrigin,
      bootState: signer.facts?.bootState ?? null,
      addedRoot: signer.facts?.addedRoot ?? false,
    })),
    sealedAt: record?.seal?.sealedAt ?? null,
    finalHash: record?.seal?.finalHash ?? null,
    annex: finding.annex.map(({ kind, outcome, summary }) => ({ kind, outcome, summary: summary.text })),
    problems: texts(finding.problems),
    problemCodes: finding.problems.map((problem) => problem.code),
    notes: texts(finding.notes),
  };
}
