import { readFile } from 'node:fs/promises';
import { ceremonyCalls } from '../../core/desk/ceremony.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Desk } from '../desk.ts';
import { saveFile } from '../dialogs.ts';
import { implement } from '../ipc/service.ts';
import { isSelfService } from '../kiosk/mode.ts';
import { answer, decline, supplyFile, takeOffer, takeReceipt } from './answering.ts';
import { lockKey } from './held-key.ts';
import { keepAndEnter } from './kept.ts';
import { say } from './messages.ts';
import { confirm, offer, reopen, seal, signWithVisitorKey, takeAnswer } from './offering.ts';
import { outgoing } from './outgoing.ts';
import { end, setAside, takeUp } from './resume.ts';
import { save } from './saving.ts';
import { at, underway } from './state.ts';
import { inTurn } from './turns.ts';

/** An operator's step that was still waiting for its turn when a shift began must not reach the unlocked key. */
function attended<Input>(step: (input: Input) => Promise<void> | void): (input: Input) => Promise<void> {
  return (input) =>
    inTurn(() => {
      if (isSelfService()) throw new ChirographError(say('wrongStep'));
      return step(input);
    });
}

export const service = implement(ceremonyCalls, (desk) => {
  desk.onQuit(lockKey);
  return {
    offer: attended(({ draft, operator, link }) => offer(desk, draft, operator, link)),
    takeAnswer: attended((payload) => takeAnswer(desk, payload)),
    signWithVisitorKey: attended((visitor) => signWithVisitorKey(desk, visitor)),
    confirm: attended((confirmation) => confirm(desk, confirmation)),
    reopen: attended(() => reopen(desk)),
    seal: attended(({ act }) => seal(desk, act)),

    takeOffer: attended(({ payload, seenAt }) => takeOffer(desk, payload, seenAt)),
    supplyFile: attended((bytes) => supplyFile(desk, bytes)),
    answer: attended(({ operator, link }) => answer(desk, operator, link)),
    decline: attended(() => decline(desk)),
    takeReceipt: attended((payload) => takeReceipt(desk, payload)),

    keepLink: attended((link) => keepLink(desk, link)),
    retrySaving: attended(() => save(desk, at('unsaved').checked, at('unsaved').progress)),
    setAside: attended(() => setAside(desk)),
    takeUp: attended((id) => takeUp(desk, id)),
    end: attended(() => end(desk)),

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
