import { catalogue } from '../text/message.ts';

export const say = catalogue('channels', {
  emptyFile: 'This file is empty. Ask the sender to send it again.',
  notTurnFile:
    'This is not a Chirograph offer, answer or receipt. Choose the .chirograph file or the PDF that you were sent.',
  damagedFile: 'This file was cut off or changed on its way. Ask the sender to send it again.',
  newerFile: 'This file comes from a newer version of Chirograph. Update this one, then try again.',
  fileTooLarge: 'This file holds more than any offer, answer or receipt can. Check that it is the right one.',
  notLink: 'This is not a Chirograph signing link. Copy the whole link that you were sent.',
  damagedLink: 'This link is incomplete or was changed on its way. Copy the whole link, or ask for it again.',
  newerLink: 'This link comes from a newer version of Chirograph. Update this one, then try again.',
  badRelayUrl:
    'Give the relay’s address, such as wss://relay.example.org. An address with ws:// works only on this machine.',
  badAppUrl:
    'Give the phone app’s address, such as https://sign.example.org. An address with http:// works only on this machine.',
  otherRelay: 'This link uses the relay {relay}. This desk connects only to the relay named in its settings.',
  relaySilent:
    'No time came back from {relay}. Check the address, and that the relay runs and signs the time.',
  modemFailed: 'The sound modem could not start. Choose another way.',
});
