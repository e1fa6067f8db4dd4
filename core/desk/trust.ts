import { z } from 'zod';
import { TRUST_FILE_LIMIT, type FileReport } from '../attestation/trust/build.ts';
import { bytes } from './bytes.ts';
import { call } from './feature.ts';

const name = z.string().min(1).max(255);

export const trustCalls = {
  list: call(z.void()).returns<{ files: readonly FileReport[]; limit: number }>(),
  add: call(z.strictObject({ name, bytes: bytes(TRUST_FILE_LIMIT) })).returns(),
  remove: call(name).returns(),
};
