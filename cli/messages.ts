import { catalogue } from '../core/text/message.ts';

export const say = catalogue('cli', {
  noSuchFile: 'There is no file {path}.',
  isFolder: '{path} is a folder, not a file.',
  notAllowed: 'You are not allowed to open {path}.',
  fileTooLarge: '{path} is larger than the limit of {limit} bytes.',
  cannotRead: '{path} cannot be read: {cause}',
  cannotWrite: '{path} cannot be written: {cause}',
});
