// The desk as initiator: offer, take each answer, have the operator accept it, seal.
import { parseAct } from '../../archive/details.ts';
import type { Confirmation, DraftInput, Operator, VisitorKey } from '../../core/desk/ceremony.ts';
import type { Standing } from '../../core/desk/stage.ts';
import { attachmentOf, recordFiles } from '../../core/protocol/bundle.ts';
import { answerOffer } from '../../core/protocol/counterparty.ts';
import { acceptAnswer, makeOffer, sealContract, signersBelow } from '../../core/protocol/initiator.ts';
import { ceremonyWords } from '../../core/protocol/messages.ts';
import { initiatorOf, lastSignerOf } from '../../core/protocol/record.ts';
import { checkBundle, type Checked } from '../../core/protocol/signing.ts';
import { decodeTurn } from '../../core/protocol/turn.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Desk } from '../desk.ts';
import { keyringOf } from '../keys/keyring.ts';
import { withPrompts } from '../keys/prompts.ts';
import { settingsOf } from '../settings.ts';
import { trustOf } from '../trust.ts';
import { environmentOf } from './environment.ts';
import { isUnattended, keyThatOffered, keyToSignWith, lockKey, withKey } from './held-key.ts';
import { archiveOf, keepAndEnter, stored } from './kept.ts';
import { say } from './messages.ts';
import { keepSalts } from './salts.ts';
import { save } from './saving.ts';
import { at, enter, startOf, type Open, type Progress } from './state.ts';

export async function offer(desk: Desk, input: DraftInput, operator: Operator, link: string): Promise<void> {
  at('idle');
  // An archive that cannot be written must stop the ceremony before anything is signed.
  const archive = await archiveOf(desk);
  const [own, environment] = [await keyToSignWith(desk), await environmentOf(desk)];
  const hashed = ({ ref, bytes }: NonNullable<DraftInput['document']>) =>
    attachmentOf(ref.name, ref.mediaType, bytes);
  const draft = {
    ...input,
    document: input.document && hashed(input.document),
    evidence: input.evidence?.map(hashed),
    practice: own.kind === 'practice',
    unattended: isUnattended(),
  };
  const progress = { ...startOf('initiator', link), minimum: (await settingsOf(desk)).minimum };
  const { checked, notices } = await withKey(desk, own, async (key) => {
    const checked = await makeOffer(draft, { ...operator, key, device: 'desk' }, environment);
    const notices = await keepSalts(desk, checked.record.contract, operator.disclosures);
    await archive.offer(checked, stored(progress));
    return { checked, notices };
  });
  enter(desk, await initiatorStep(desk, checked, progress), notices);
}

export async function takeAnswer(desk: Desk, payload: Uint8Array): Promise<void> {
  const { checked, progress } = at('awaiting-answer');
  let answered: Checked;
  try {
    answered = await acceptAnswer(checked, decodeTurn(payload), await environmentOf(desk));
  } catch (error) {
    // Nobody signs a decline, so it closes nothing until the operator says so.
    if (!(error instanceof ChirographError) || error.code !== ceremonyWords('declined').code) throw error;
    return enter(desk, { step: 'declined', checked, progress });
  }
  await keepAndEnter(desk, await initiatorStep(desk, answered, progress));
}

export async function signWithVisitorKey(desk: Desk, { identity, kind, device }: VisitorKey): Promise<void> {
  const { checked, progress } = at('awaiting-answer');
  const [keyring, environment] = [await keyringOf(desk), await environmentOf(desk)];
  const answered = await withPrompts(desk, async (prompts) => {
    const key = await keyring.openVisitor(kind, { device }, prompts);
    const party = { key, identity, device: 'desk', screen: 'initiator' } as const;
    return answerOffer(checked, party, environment).finally(() => key.close());
  });
  await keepAndEnter(desk, await initiatorStep(desk, answered, progress));
}

export async function confirm(
  desk: Desk,
  { wordsCompared, acceptBelowMinimum }: Confirmation,
): Promise<void> {
  const { checked, progress, standing } = at('comparing');
  const index = checked.record.signers.length - 1;
  const below = standing.outcome !== 'meets';
  if (standing.outcome === 'refuse') throw new ChirographError(say('refusedByPolicy'));
  if (below && !acceptBelowMinimum) {
    throw new ChirographError(ceremonyWords('belowMinimum', { name: lastSignerOf(checked.record).name }));
  }
  const next = {
    ...progress,
    accepted: index + 1,
    exceptions: below ? [...progress.exceptions, index] : progress.exceptions,
    compared: wordsCompared ? [...progress.compared, index] : progress.compared,
  };
  await keepAndEnter(desk, await initiatorStep(desk, checked, next));
}

export async function reopen(desk: Desk): Promise<void> {
  const { checked, progress } = at('comparing', 'declined');
  const record = { ...checked.record, signers: checked.record.signers.slice(0, progress.accepted) };
  const named = new Set(recordFiles(record).map((file) => file.sha256));
  const files = new Map([...checked.files].filter(([hash]) => named.has(hash)));
  const earlier = await checkBundle({ record, files }, await trustOf(desk));
  await keepAndEnter(desk, { step: 'awaiting-answer', checked: earlier, progress });
}

export async function seal(desk: Desk, notaryEntry: unknown): Promise<void> {
  const { checked, progress } = at('sealing');
  const act = notaryEntry === undefined ? undefined : parseAct(notaryEntry);
  const own = await keyThatOffered(desk, initiatorOf(checked.record).key);
  const [archive, environment] = [await archiveOf(desk), await environmentOf(desk)];
  const confirmer = checked.record.contract.unattended ? 'visitor' : 'operator';
  const acceptance = {
    wordsConfirmedBy: allCompared(checked, progress) ? confirmer : 'nobody',
    minimum: progress.minimum,
    exceptions: progress.exceptions,
  } as const;
  const sealed = await withKey(desk, own, async (key) =>
    sealContract(checked, key, { ...acceptance, journal: await archive.head() }, environment),
  );
  await lockKey();
  await save(desk, sealed, { ...progress, act });
}

/** The step that a record and its progress amount to. */
export async function initiatorStep(desk: Desk, checked: Checked, progress: Progress): Promise<Open> {
  const { signers, contract } = checked.record;
  if (signers.length > progress.accepted) {
    return { step: 'comparing', standing: await standingOf(desk, checked, progress), checked, progress };
  }
  return { step: signers.length < contract.roles.length ? 'awaiting-answer' : 'sealing', checked, progress };
}

async function standingOf(desk: Desk, checked: Checked, { minimum }: Progress): Promise<Standing> {
  const below = signersBelow(checked, minimum).includes(checked.record.signers.length - 1);
  if (!below) return { minimum, outcome: 'meets' };
  // Only an operator can accept such a key.
  return {
    minimum,
    outcome: checked.record.contract.unattended ? 'refuse' : (await settingsOf(desk)).belowMinimum,
  };
}

/** A signer who read this desk's screen has no words of their own to compare. */
function allCompared({ record }: Checked, { compared }: Progress): boolean {
  const apart = record.signers.flatMap(({ screen }, index) => (index > 0 && screen === 'own' ? index : []));
  return apart.length > 0 && apart.every((index) => compared.includes(index));
}
