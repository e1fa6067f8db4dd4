import type { shiftCalls, visitCalls } from '../../../core/desk/self-service.ts';
import { connect } from '../bridge.ts';

export const shift = connect<typeof shiftCalls>('shift');
export const visit = connect<typeof visitCalls>('visit');
