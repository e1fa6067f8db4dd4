import { readFile } from 'node:fs/promises';
import { ceremonyCalls } from '../../core/desk/ceremony.ts';
import type { Desk } from '../desk.ts';
import { saveFile } from '../dialogs.ts';
import { implement } from '../ipc/service.ts';
import { answer, decline, supplyFile, takeOffer, takeReceipt } from './answering.ts';
import { lockKey } from './held-key.ts';
import { keepAndEnter } from './kept.ts';
import { confirm, offer, reopen, seal, signWithVisitorKey, takeAnswer } from './offering.ts';
import { outgoing } from './outgoing.ts';
import { end, setAside, takeUp } from './resume.ts';
import { save } from './saving.ts';
import { at, underway } from './state.ts';

let lastStep: Promise<unknown> = Promise.resolve();

/** Steps run one at a time, so of two answers that arrive together the second meets the state after the first. */
function inTurn<Input>(step: (input: Input) => Promise<void> | void): (input: Input) => Promise<void> {
  return (input) => {
    const done = lastStep.then(() => step(input));
    lastStep = done.catch(() => undefined);
    return done;
  };
}

export const service = implement(ceremonyCalls, (desk) => {
  desk.onQuit(lockKey);
  return {
    offer: inTurn(({ draft, operator, link }) => offer(desk, draft, operator, link)),
    takeAnswer: inTurn((payload) => takeAnswer(desk, payload)),
    signWithVisitorKey: inTurn((visitor) => signWithVisitorKey(desk, visitor)),
    confirm: inTurn((confirmation) => confirm(desk, confirmation)),
    reopen: inTurn(() => reopen(desk)),
    seal: inTurn(({ act }) => seal(desk, act)),

    takeOffer: inTurn(({ payload, seenAt }) => takeOffer(desk, payload, seenAt)),
    supplyFile: inTurn((bytes) => supplyFile(desk, bytes)),
    answer: inTurn(({ operator, link }) => answer(desk, operator, link)),
    decline: inTurn(() => decline(desk)),
    takeReceipt: inTurn((payload) => takeReceipt(desk, payload)),

    keepLink: inTurn((link) => keepLink(desk, link)),
    retrySaving: inTurn(() => save(desk, at('unsaved').checked, at('unsaved').progress)),
    setAside: inTurn(() => setAside(desk)),
    takeUp: inTurn((id) => takeUp(desk, id)),
    end: inTurn(() => end(desk)),

    outgoing,
    files: () => underway().checked.files,
    pdf: () => readFile(at('saved').path),
    async savePdfAs() {
      const { path, checked } = at('saved');
      return saveFile(desk, pdfNameOf(checked.record.contract.title), await readFile(path));
    },
  };
});

async function keepLink(desk: Desk, link: string): Promise<void> {
  const ceremony = at('awaiting-answer', 'declined', 'comparing', 'sealing', 'awaiting-receipt');
  await keepAndEnter(desk, { ...ceremony, progress: { ...ceremony.progress, link } });
}

/** The title's letters and digits, which every file system takes. */
function pdfNameOf(title: string): string {
  const words = title.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['contract'];
  return `${Array.from(words.join(' ')).slice(0, 50).join('').trim()}.pdf`;
}
