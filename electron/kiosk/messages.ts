import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('desk-kiosk', {
  locked: 'The kiosk is locked. This needs the administrator’s PIN.',
  wrongPin: 'That is not the administrator’s PIN.',
  waitSeconds: {
    one: 'There were too many wrong PINs. Try again in one second.',
    other: 'There were too many wrong PINs. Try again in {count} seconds.',
  },
  pinTooShort: 'The PIN is too short. Use at least {least} characters.',
  noPin: 'Choose an administrator’s PIN first, under Settings.',
  newerState: 'The file {path} was written by a newer Chirograph. Update this one.',
  noTemplates:
    'No template for two or more signers is approved for self-service. Approve one under Templates.',
  needsTouch:
    'The desk’s key is a FIDO2 key, which needs a touch for every signature. Self-service needs a TPM or a smart card.',
  notApproved: 'That contract is not offered here. Choose one from the list.',
  shiftOver: 'Self-service has closed. Please ask a member of staff.',
});
