import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('desk', {
  sections: 'Sections',
  sign: 'Sign',
  keys: 'Keys',
  trust: 'Trust',
  settings: 'Settings',
  cannotStart: 'The desk cannot start',
  screenFailed: 'This screen could not be shown',
  nothingLost: 'Nothing that was signed is lost.',
  tryAgain: 'Try again',
  cancel: 'Cancel',
  continue: 'Continue',
});
