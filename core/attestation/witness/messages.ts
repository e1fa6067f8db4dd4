import { catalogue } from '../../text/message.ts';

export const say = catalogue('enrolment', {
  'expected.request':
    'This is not an enrolment request. The desk makes one with “chirograph witness request”.',
  'expected.challenge':
    'This is not an enrolment challenge. The witness makes one with “chirograph witness challenge”.',
  'expected.response':
    'This is not a response to a challenge. The desk makes one with “chirograph witness respond”.',
  'expected.statement':
    'This is not a witness’s statement. The witness makes one with “chirograph witness vouch”.',
  'expected.pending': 'The saved challenge is damaged. Make a new challenge from the desk’s request.',
  newer: 'A newer version of Chirograph made this file. Update Chirograph to use it.',
  notTpm: 'Only a key in a TPM can be enrolled with a witness.',
  unfit: 'The desk’s key cannot be vouched for. {cause}',
  otherKey: 'This file is for another key than the one chosen. Name the right key with --key.',
  otherSecret: 'The challenge does not hold the secret that its maker claims to know, so it is not answered.',
  wrongSecret: 'The response is wrong: the desk’s TPM did not open the challenge.',
});
