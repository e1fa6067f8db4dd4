import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('cli-verify', {
  passed: 'PASS',
  failed: 'FAIL',
  unreadable: 'UNREADABLE',
  noContracts: 'The folder holds no .pdf or .json file.',
  belowRequired: 'The key of signer {number} is at the level "{level}", and "{required}" was required.',
  signedText: 'Signed text',
  signers: 'Signers',
  notes: 'Notes',
  pages: 'Pages: {pages}. {reason}',
  sealedAt: 'Sealed {time}, by the first signer’s clock.',
  summary: '{total} checked: {passed} passed, {failed} failed, {unreadable} unreadable.',
  practiceCount: {
    one: 'One of those that passed is practice.',
    other: '{count} of those that passed are practice.',
  },
  workerStopped: 'The check stopped: {cause}',
});
