import { z } from 'zod';
import { call } from './feature.ts';

/** A call that opens one of the system's dialogs resolves with the path chosen there, or with null. */
export const setupCalls = {
  archiveFolder: call(z.void()).returns<string>(),
  chooseArchiveFolder: call(z.void()).returns<string | null>(),
  /** The PDF that tells visitors where to get the phone app. */
  sign: call(z.strictObject({ name: z.string().max(100) })).returns<Uint8Array>(),
  saveSign: call(z.strictObject({ name: z.string().max(100) })).returns<string | null>(),
  exportSettings: call(z.void()).returns<string | null>(),
  importSettings: call(z.void()).returns<string | null>(),
};
