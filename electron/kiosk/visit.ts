// One visitor's ceremony at a self-service desk. The terms are made here, from a template, and never by the page.
import { frontOf } from '../../core/desk/kiosk.ts';
import { visitCalls, type Choice } from '../../core/desk/self-service.ts';
import { named } from '../../core/protocol/identity.ts';
import { fillTemplate } from '../../core/terms/template.ts';
import { ChirographError, explain } from '../../core/text/error.ts';
import { OPTICAL_LIMIT } from '../../core/transport/optical/plan.ts';
import { keyToSignWith } from '../ceremony/held-key.ts';
import { confirm, offer, reopen, seal, takeAnswer } from '../ceremony/offering.ts';
import { outgoing } from '../ceremony/outgoing.ts';
import { putAway } from '../ceremony/resume.ts';
import { save } from '../ceremony/saving.ts';
import { at, current, stage } from '../ceremony/state.ts';
import { inTurn } from '../ceremony/turns.ts';
import type { Desk } from '../desk.ts';
import { implement } from '../ipc/service.ts';
import { keyringOf } from '../keys/keyring.ts';
import { settingsOf } from '../settings.ts';
import { say } from './messages.ts';
import { currentMode } from './mode.ts';
import { endShift, templatesOnOffer } from './shift.ts';
import { forgetVisitor } from './switch.ts';

export const service = implement(visitCalls, (desk) => ({
  async counter() {
    const settings = await settingsOf(desk);
    return { ...frontOf(settings), keyboard: settings.kiosk.keyboard, templates: templatesOnOffer() };
  },
  stage,
  offer: (choice) => signing(desk, () => offerChoice(desk, choice)),
  outgoing: () => outgoing(OPTICAL_LIMIT),
  takeAnswer: (payload) => step(() => takeAnswer(desk, payload)),
  confirm: () =>
    signing(desk, async () => {
      await confirm(desk, { wordsCompared: true, acceptBelowMinimum: false });
      if (current().step === 'sealing') await seal(desk, undefined);
    }),
  retry: () =>
    signing(desk, () => {
      const { step, checked, progress } = at('sealing', 'unsaved');
      return step === 'sealing' ? seal(desk, undefined) : save(desk, checked, progress);
    }),
  reopen: () => step(() => reopen(desk)),
  end: () => step(() => putAway(desk).then(() => forgetVisitor(desk))),
}));

function step(work: () => Promise<void>): Promise<void> {
  return inTurn(() => {
    if (currentMode() !== 'shift') throw new ChirographError(say('shiftOver'));
    return work();
  });
}

/** A key that is gone, locked or no longer takes its PIN ends the shift, so that the next visitor does not fill in a form in vain. */
async function signing(desk: Desk, work: () => Promise<void>): Promise<void> {
  try {
    await step(work);
  } catch (error) {
    const refused = explain(error).code.startsWith('keys.');
    if (refused || (await (await keyringOf(desk)).check(await keyToSignWith(desk))))
      await endShift(desk, 'key');
    throw error;
  }
}

async function offerChoice(desk: Desk, { template: id, values }: Choice): Promise<void> {
  const templates = templatesOnOffer();
  const template = templates.find((candidate) => candidate.id === id);
  if (!template) throw new ChirographError(say(templates.length > 0 ? 'notApproved' : 'shiftOver'));
  const { name, offerMinutes } = await settingsOf(desk);
  const draft = {
    terms: fillTemplate(template, values),
    roles: template.roles,
    validForMinutes: offerMinutes,
  };
  await offer(desk, draft, { identity: named(name), disclosures: [] }, '');
}
