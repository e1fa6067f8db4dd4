import type { keyCalls } from '../../../core/desk/keys.ts';
import { connect } from '../bridge.ts';

export const keys = connect<typeof keyCalls>('keys');
