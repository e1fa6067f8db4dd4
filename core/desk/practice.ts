import { z } from 'zod';
import { call } from './feature.ts';

/** The feature's event says whether the practice phone is open. */
export const practiceCalls = {
  openPhone: call(z.void()).returns(),
  /** The id by which the desk can film the practice phone's window, or null while that is closed. */
  phoneScreen: call(z.void()).returns<string | null>(),
};
