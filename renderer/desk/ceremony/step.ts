import type { Stage, Underway } from '../../../core/desk/stage.ts';
import type { Action } from '../../ui/index.ts';
import type { Link } from '../../ui/link/index.ts';

/** What the screen of each step is given. */
export interface StepProps<Name extends Underway['step'] = Underway['step']> {
  readonly stage: Stage & Underway & { readonly step: Name };
  readonly link: Link;
  /** Shared by all steps, so that a failure is still shown when the work that failed has changed the step. */
  readonly action: Action;
  /** Ends the ceremony or sets it aside, and then closes the link. */
  readonly leave: (how: 'end' | 'setAside') => void;
}
