import { catalogue } from '../core/text/message.ts';

export const say = catalogue('keys', {
  'ask.pin': 'PIN for {label}',
  'ask.new-pin': 'New PIN for {label}',
  'ask.owner-password': 'Owner password of {label}',
  'ask.endorsement-password': 'Endorsement password of {label}',
  secretNeeded: 'This is needed to go on: {prompt}.',
  pinTooShort: 'The PIN is too short. Choose one of at least {length} characters.',
  wrongPin: 'The PIN is wrong. Try again.',
  wrongPinTries: {
    one: 'The PIN is wrong. One try is left before the device locks.',
    other: 'The PIN is wrong. {count} tries are left before the device locks.',
  },
  cancelled: 'This was cancelled.',
  closed: 'The key is locked again. Enter its PIN to go on.',

  noLibrary: 'The library {file} cannot be loaded. {remedy}',
  installPackage: 'Install it. On Debian and Ubuntu: sudo apt-get install {name}',
  installElsewhere:
    'Install {project}, or name the folder that holds it as “keys.libraryFolder” in settings.json.',
  noKoffi:
    'The module “koffi”, which loads hardware libraries, cannot start ({cause}). Reinstall Chirograph.',

  chooseDevice: 'More than one device is connected. Choose one of: {devices}.',
  noSuchDevice: 'There is no device “{device}”. Choose one of: {devices}.',
  noSuchKey: 'There is no key “{id}”. “chirograph key list” shows the keys of this desk.',
  ambiguousKey: 'More than one key begins with “{id}”. Give more of its id.',
  retired: 'The key {id} is retired and no longer signs. Use another key, or make a new one.',
  damaged: 'The key file {file} is damaged. Restore it from a backup, or move it away and make a new key.',
  unreadable: 'The key file {file} cannot be read ({cause}). Check that it exists and belongs to you.',
  newer: 'The key file {file} was written by a newer Chirograph. Update Chirograph to use it.',
  noPin: 'A practice key has no PIN.',
  onlyTpm: 'This is possible only for a key in a TPM.',
  practiceLabel: 'Practice key',
  practiceNote: 'A practice key is an ordinary file. Everything that it signs is marked as practice.',
});
