import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('ui', {
  language: 'Language',
  details: 'Details',
  close: 'Close',
  fileTooLarge: '"{name}" is larger than {megabytes} MB, the most that is allowed here. Choose another file.',
  back: 'Back',
  optional: '{label} (optional)',
  showPin: 'Show the PIN',
  hidePin: 'Hide the PIN',
  steps: 'Progress',
  stepOf: 'Step {number} of {total}: {label}',
  practiceBanner: 'Practice mode. Nothing signed here is a real contract.',
  words: 'Comparison words',
  hiddenCharacter: 'A hidden character',
});
