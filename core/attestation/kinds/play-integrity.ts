// The paper's detachable mode. The token is encrypted to the app's publisher, so a verifier learns nothing from
// it, not even that it binds `cdh`, until a witness with the publisher's keys has opened it.
import type { TokenKind } from '../inquiry.ts';
import { textIn } from '../members.ts';
import { say } from '../messages.ts';
import { excerpt, refuse } from '../refusal.ts';
import { PLAY_VERDICT, trustedAuthor } from '../witness/subjects.ts';

const COMPACT_JWE = /^[\w-]+(\.[\w-]+){4}$/;

export const playIntegrity: TokenKind = {
  members: ['token', 'packageName'],
  signs: 'directly',
  async check(token, inquiry) {
    const { claim, reasons } = inquiry;
    const app = excerpt(textIn(token, 'packageName'));
    if (!COMPACT_JWE.test(textIn(token, 'token'))) refuse(say('badMember', { member: 'token' }));
    const author =
      claim &&
      (await trustedAuthor(
        claim.annex,
        PLAY_VERDICT,
        PLAY_VERDICT.subjectOf(token, claim.key, claim.cdh),
        inquiry,
      ));
    reasons.push(author ? say('playWitnessed', { name: author.name, app }) : say('playPending'));
    if (author) inquiry.warnings.push(say('appsWord'));
    return author ? 'witnessed' : 'deferred';
  },
};
