import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('cli-key', {
  repeat: 'The same PIN again',
  mismatch: 'The two PINs differ. Nothing was changed.',
  noInput:
    'This is needed to go on: {prompt}. Run the command in a terminal, or give it as a line on standard input.',
  noKey:
    'This desk has no key yet. Make one with “chirograph key create”. “chirograph doctor” shows what this machine offers.',
  practiceAndKey: 'The key {id} is not a practice key. Leave out either --practice or --key.',

  created: 'Made the key {id} in {label}. Its fingerprint is {fingerprint}.',
  createdPractice: 'Made the practice key {id}. Everything that it signs is marked as practice.',
  replaces: 'It signs from now on, in place of {id}. Retire that one with “chirograph key retire {id}”.',
  noCertificate:
    'The TPM gave no endorsement certificate for it, so its assurance is “none”. Download one with “tpm2_getekcertificate”, and add it with “chirograph key import-certificate”.',
  onlyForTpm: '--endorsement and --certificate are only for a key in a TPM.',
  onlyForCard: '--existing is only for a key on a smart card or in an HSM.',
  'state.current': 'in use',
  'state.spare': 'spare',
  'state.retired': 'retired',
  pinChanged: 'The PIN is changed. The old one no longer works.',
  confirmRetire:
    'Retiring the key {id} in {label} cannot be undone, and offers that it has not sealed can never be sealed. Add --yes to go on.',
  retired: 'The key {id} is retired. Contracts that it sealed still verify.',
  retireFailed: '{cause} If the device is gone for good, add --device-gone.',
  imported: 'Added. Each offer from now on carries the certificates.',
  enrolmentDropped: 'The key now uses another endorsement key, so its enrolment must be done again.',
  passwordKept: 'The endorsement password is kept with the key, where only the PIN opens it.',

  'doctor.libraries': 'Libraries',
  'doctor.tpm': 'TPM',
  'doctor.fido2': 'FIDO2 security keys',
  'doctor.pkcs11': 'Smart cards and HSMs',
  'doctor.keys': 'Keys in {folder}',
  'doctor.noKeys': 'There are none.',
  'doctor.device': '{label}, at {id}',
  'doctor.key': '{id}: {label}, {state}',
  'doctor.ready': 'This desk is ready to sign, with the key {id}.',
  'doctor.unusable': 'This desk cannot sign with its key {id} until the problem above is mended.',
  'doctor.canCreate': 'This desk has no hardware key yet. Make one with “chirograph key create {kind}”.',
  'doctor.practiceOnly':
    'This machine has no hardware for a key, so it can sign only in practice. Mend any one of the three kinds above.',
  'doctor.damaged': 'This desk cannot sign until the problem above is mended.',
});
