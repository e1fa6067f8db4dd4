import { catalogue } from '../text/message.ts';

export const say = catalogue('printout', {
  textNotCompared:
    'The record was read from the printed codes. The printed text was not compared with it: read the signed text here.',
  unreadableScan:
    '{name} is damaged or needs a password, so its pages cannot be read. Scan the printout again.',
  fileNotPrinted: 'The codes hold only the hash of "{name}". Check that file against the signed PDF.',
});
