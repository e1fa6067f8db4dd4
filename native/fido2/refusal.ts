import { ChirographError } from '../../core/text/error.ts';
import { say as keyWords } from '../messages.ts';
import { wrongPin } from '../prompts.ts';
import type { Authenticator } from './authenticator.ts';
import { FIDO } from './libfido2.ts';
import { say } from './messages.ts';

const WORDS = new Map([
  [FIDO.tx as number, say('unplugged')],
  [FIDO.rx, say('unplugged')],
  [FIDO.timeout, say('notTouched')],
  [FIDO.userActionTimeout, say('notTouched')],
  [FIDO.actionTimeout, say('notTouched')],
  [FIDO.operationDenied, say('notTouched')],
  [FIDO.keepaliveCancel, keyWords('cancelled')],
  [FIDO.channelBusy, say('busy')],
  [FIDO.unsupportedAlgorithm, say('noAlgorithm')],
  [FIDO.noCredentials, say('notPlugged')],
  [FIDO.pinBlocked, say('blocked')],
  [FIDO.pinAuthBlocked, say('replug')],
  [FIDO.pinPolicyViolation, say('pinPolicy')],
  [FIDO.uvInvalid, say('wrongFinger')],
  [FIDO.uvBlocked, say('fingerBlocked')],
]);

/** Throws, in words, unless libfido2's code is success. */
export async function checkAccepted(authenticator: Authenticator, code: number): Promise<void> {
  if (code === FIDO.ok) return;
  if (code === FIDO.pinInvalid) throw wrongPin(await authenticator.triesLeft());
  throw new ChirographError(
    WORDS.get(code) ?? say('failed', { cause: authenticator.fido.strerr(code) ?? code }),
  );
}
