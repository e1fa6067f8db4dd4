import { catalogue } from '../../../core/text/message.ts';

export const say = catalogue('desk-visitor', {
  visitorLanguage: 'The visitor’s language',
  visitor: 'Visitor',
  'title.welcome': 'Welcome',
  'lead.welcome': 'You sign with your own phone. The code to read will appear here.',
  'title.offer': 'Read this with your phone',
  'lead.offer':
    'Open the Chirograph app and press "Read an offer". Before you sign, check that it shows these words.',
  'title.camera': 'Show your phone to the camera',
  'lead.camera':
    'Once you have signed, your phone shows a moving code. Hold it still, a hand’s length from the camera.',
  'title.words': 'Does your phone show these words?',
  'lead.words': 'They must be the same six, in the same order. The numbers must match too.',
  'title.receipt': 'Signed and sealed',
  'lead.receipt': 'Read this last code with your phone. It completes your own copy of the contract.',
  getApp: 'No app yet?',
  getAppText: 'Point your phone’s camera at this code, and open the link.',
  appCode: 'A code that opens {address}',
});
