import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('desk-setup-main', {
  notApplied: 'The settings in {path} were not applied. {cause}',
  tooLarge: 'The file is larger than 50 MB, so it is not a settings file.',
  noAppUrl: 'Enter the phone app’s address first.',
  contractOpen: 'A contract is open or waiting. Finish or cancel it before the archive is moved.',
  signTitle: 'Get the app',
  signLead: 'Sign your contract with your own phone.',
  signScan: '1. Point your phone’s camera at this code, and open the link.',
  signSetUp: '2. Enter your name, and let the app make your key.',
  signRead: '3. At the desk, press "Read an offer". From then on the app needs no network.',
});
