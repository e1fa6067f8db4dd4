import { catalogue } from '../text/message.ts';

export const say = catalogue('transport', {
  foreign: 'That code is not from Chirograph. Point the camera at the moving code on the other screen.',
  newer: 'That code comes from a newer version of Chirograph. Update this one, then try again.',
  corrupt: 'A damaged part of the code was skipped. Keep going: other parts replace it.',
  otherSession:
    'That code belongs to another contract or another step. Check that the other screen shows the code for this step.',
  poisoned:
    'Something mixed false parts into the code, and they were thrown out. Keep going, and keep other screens out of view.',
  unpackable: 'The code was read, but what it holds is damaged. Ask the other side to start again.',
  tooLarge: 'This is larger than the {megabytes} MB that can be sent this way. Send it as a file instead.',
});
