import { catalogue } from '../core/text/message.ts';

export const say = catalogue('desk-main', {
  foreignSender: 'A request came from outside the desk’s own window, and was refused.',
  unknownCall: 'The desk has no such request.',
  badRequest: 'The request {name} was not in its allowed form, and was refused.',
  unreadableSettings:
    'The settings in {path} cannot be used. {cause} Mend or remove that file, then try again.',
  notSaved: 'The file could not be saved as {path} ({cause}). Choose another place.',
  'allow.relay': 'Let this desk connect to {host} as its relay?',
  'allow.timestamp': 'Let this desk ask {host} for a timestamp of each contract?',
  'allow.central': 'Let this desk copy every contract and its whole journal to {host}?',
  allow: 'Allow',
  doNotAllow: 'Do not allow',
  notAllowed: 'The connection to {host} was not allowed, so nothing was changed.',
});
