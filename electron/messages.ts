import { catalogue } from '../core/text/message.ts';

export const say = catalogue('desk-main', {
  foreignSender: 'A request came from outside the desk’s own window, and was refused.',
  unknownCall: 'The desk has no such request.',
  badRequest: 'The request {name} was not in its allowed form, and was refused.',
  unreadableSettings:
    'The settings in {path} cannot be used. {cause} Mend or remove that file, then try again.',
  notSaved: 'The file could not be saved as {path} ({cause}). Choose another place.',
});
