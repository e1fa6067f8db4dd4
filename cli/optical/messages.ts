import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('pictures', {
  badSeconds: '--seconds takes a number above 0 and up to {most}, not “{value}”.',
  badSession: '--session takes a whole number from 0 to 4294967295, not “{value}”.',
  notPicture: '{path} is not a PNG or JPEG picture. Save it as one.',
  damagedPicture: '{path} is cut short or damaged.',
  hugePicture: '{path} has more than {megapixels} million pixels. Save it smaller.',
  cannotList: '{path} is not a folder that can be read. Name the folder that holds the pictures.',
  cannotFill: 'Pictures cannot be written to {path}: {cause}',
  noPictures: '{path} holds no PNG or JPEG pictures.',
  secondStream:
    'Another stream was in view too. The one that was whole first, of session {session}, was written. Use --session to choose.',
  skipped: 'Skipped: {reason}',
  nothingRead: {
    one: 'No part of a transfer could be read in the {count} picture. Film the whole code, closer and in focus.',
    other:
      'No part of a transfer could be read in the {count} pictures. Film the whole code, closer and in focus.',
  },
  incomplete:
    'The pictures hold only {percent}% of the transfer. Film for longer, and add the new pictures to the folder.',
  done: {
    one: 'Read {bytes} bytes from {count} picture into {path}.',
    other: 'Read {bytes} bytes from {count} pictures into {path}.',
  },
});
