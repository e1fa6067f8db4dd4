import { z } from 'zod';
import type { Assurance } from '../protocol/assurance.ts';
import { LIMITS } from '../protocol/limits.ts';
import type { Template } from '../terms/template.ts';
import type { Message } from '../text/message.ts';
import { bytes } from './bytes.ts';
import type { Outgoing } from './ceremony.ts';
import { call } from './feature.ts';
import type { KioskSettings } from './kiosk-settings.ts';
import type { Front } from './kiosk.ts';
import type { Stage } from './stage.ts';

/** What staff are told before they start a shift. */
export interface ShiftPlan {
  readonly templates: readonly Template[];
  readonly minimum: Assurance;
  /** What must be mended first. */
  readonly obstacles: readonly Message[];
}

export const shiftCalls = {
  plan: call(z.void()).returns<ShiftPlan>(),
  start: call(z.strictObject({ minutes: z.int().min(1).max(1440) })).returns(),
};

export interface Counter extends Front {
  readonly keyboard: KioskSettings['keyboard'];
  /** None once the shift is over. */
  readonly templates: readonly Template[];
}

/** A visitor names a template and fills its blanks. No call takes terms. */
const choice = z.strictObject({
  template: z.string().max(64),
  values: z.map(z.string().max(320), z.string().max(1000)).readonly(),
});

export type Choice = z.output<typeof choice>;

/** With `kiosk`, all that the page can reach during a shift. */
export const visitCalls = {
  counter: call(z.void()).returns<Counter>(),
  stage: call(z.void()).returns<Stage>(),
  offer: call(choice).returns(),
  outgoing: call(z.void()).returns<Outgoing>(),
  takeAnswer: call(bytes(LIMITS.message)).returns(),
  /** The visitor says that the words match. After the last signer, this seals. */
  confirm: call(z.void()).returns(),
  /** Tries a seal or a save again. */
  retry: call(z.void()).returns(),
  reopen: call(z.void()).returns(),
  end: call(z.void()).returns(),
};
