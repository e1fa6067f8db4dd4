import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { newSoftwareSecret, softwareKey } from '../../core/protocol/software-key.ts';
import type { KeyKind } from '../key-kind.ts';
import { say } from '../messages.ts';
import { bytes, dataOf } from '../stored-key.ts';

const practiceData = z.object({ secret: bytes.refine((secret) => secret.length === 32) });

export const kind: KeyKind = {
  probe: async () => ({
    devices: [{ id: 'practice', label: say('practiceLabel').text, notes: [say('practiceNote')], needs: [] }],
    problems: [],
  }),
  async create() {
    const secret = newSoftwareSecret(randomBytes);
    return { key: softwareKey(secret).key, data: practiceData.encode({ secret }) };
  },
  async open(stored) {
    const { secret } = dataOf(stored, practiceData);
    return { ...softwareKey(secret), close: async () => void secret.fill(0) };
  },
};
