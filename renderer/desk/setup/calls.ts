import type { setupCalls } from '../../../core/desk/setup.ts';
import { connect } from '../bridge.ts';

export const setup = connect<typeof setupCalls>('setup');
