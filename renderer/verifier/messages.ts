import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('verifier', {
  heading: 'Check a signed contract',
  lead: 'It is checked on this device. Nothing is sent anywhere, and this page works with no network.',
  drop: 'Drop a signed PDF here, or photos of the codes on a printout.',
  choose: 'Choose files',
  checking: 'Checking…',
  printout: { one: 'A printout, from one picture', other: 'A printout, from {count} pictures' },
  morePictures: 'Add more pictures of the same printout, or start again.',
  maybeScan: 'Is this PDF a scan of a printout?',
  readScan: 'Read its printed codes',
  startAgain: 'Start again',
  files: 'The files that were checked',
  trust: 'Trust more roots and witnesses',
  trustHint:
    'This page trusts the device makers’ roots that were built into it. Add a root, a witness’s key or a revocation list only if you know where it came from. They are forgotten when you close the page.',
  addTrust: 'Add trust files',
  removeNamed: 'Remove {name}',
  remove: 'Remove',
});
