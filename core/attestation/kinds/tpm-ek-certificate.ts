import type { TokenKind } from '../inquiry.ts';
import { bytesIn, listIn } from '../members.ts';
import { say } from '../messages.ts';
import { checkEndorsement } from '../tpm/checks.ts';

export const tpmEkCertificate: TokenKind = {
  members: ['certificate', 'intermediates'],
  signs: 'never',
  async check(token, inquiry) {
    inquiry.reasons.push(say('tpmEkAlone'));
    await checkEndorsement(bytesIn(token, 'certificate'), listIn(token, 'intermediates'), inquiry);
    return 'deferred';
  },
};
