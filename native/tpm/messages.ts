import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('tpm', {
  noDevice:
    'No TPM was found at {path}. Turn it on in the computer’s firmware settings, where it may be called PTT, fTPM or Security Chip, or use a FIDO2 key or a smart card.',
  noPermission:
    'You are not allowed to open the TPM at {path}. Run “sudo usermod -aG tss $USER”, then log out and in again.',
  version1: 'This computer’s TPM is version 1.2, and version 2.0 is needed. Use a FIDO2 key or a smart card.',
  noneOnMac: 'A Mac has no TPM. Use a FIDO2 key or a smart card.',
  unreachable:
    'The TPM at “{tcti}” does not answer ({cause}). Check that it is running, and check “keys.tcti” in settings.json.',
  notStarted: 'The TPM has not been started. Restart the computer.',
  disabled:
    'The TPM is turned off for programs. Turn on its hierarchies in the computer’s firmware settings.',
  busy: 'The TPM is full of another program’s work. Close that program, or restart the computer.',
  noSpace: 'The TPM has no storage left. Retire a key that you no longer use, and try again.',
  failed: 'The TPM refused the command {command} ({cause}). “chirograph doctor” may show why.',
  otherTpm:
    'This key was made in another TPM, or this TPM has been cleared since. Use the computer that made it, or make a new key.',
  destroyed: 'This key has been retired, or removed from the TPM. Make a new key.',
  counterGone: 'The journal’s counter has been removed from the TPM. Make a new key.',
  locked: {
    one: 'The TPM is locked after too many wrong PINs or power cuts. Leave the computer on, and try again in a minute.',
    other:
      'The TPM is locked after too many wrong PINs or power cuts. Leave the computer on, and try again in {count} minutes.',
  },
  lockedForGood:
    'The TPM is locked after too many wrong PINs or power cuts. An administrator can unlock it with “tpm2_dictionarylockout --clear-lockout”.',
  'wrong.owner-password': 'The TPM’s owner password is wrong. Ask whoever set up this computer.',
  'wrong.endorsement-password': 'The TPM’s endorsement password is wrong. Ask whoever set up this computer.',
  endorsementPasswordChanged:
    'The TPM’s endorsement password has changed, so no witness can check this key. Run “chirograph key endorsement-password”.',
  badChallenge: 'The TPM cannot open this challenge: it is damaged, or was made for another TPM or key.',
  noCertificateInFile: 'File {number} holds no certificate. Give one in PEM or DER form.',
  foreignCertificate:
    'This endorsement certificate is for another TPM. Download the one for this computer, with “tpm2_getekcertificate”.',
  noSuchEndorsement:
    'This TPM has no certificate for an {type} endorsement key. Leave the choice to Chirograph.',

  'note.certificates': 'It holds an endorsement certificate for: {keys}.',
  'note.noCertificate':
    'It holds no endorsement certificate, so nobody can confirm that it is genuine. Download one with “tpm2_getekcertificate”, and add it with “chirograph key import-certificate”.',
  'note.ownerPassword': 'It has an owner password, which is needed to make or retire a key.',
  'note.endorsementPassword': 'It has an endorsement password, which is needed once, to make a key.',
  'note.tries': {
    one: 'One wrong PIN would lock it. A power cut can count as one.',
    other: '{count} wrong PINs would lock it. A power cut can count as one.',
  },
});
