import type { ceremonyCalls } from '../../../core/desk/ceremony.ts';
import type { practiceCalls } from '../../../core/desk/practice.ts';
import type { Stage, stageCalls } from '../../../core/desk/stage.ts';
import { connect } from '../bridge.ts';

export const ceremony = connect<typeof ceremonyCalls>('ceremony');
export const practice = connect<typeof practiceCalls>('practice');
export const viewStage = (): Promise<Stage> => connect<typeof stageCalls>('stage').view();
