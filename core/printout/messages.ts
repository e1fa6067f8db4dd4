import { catalogue } from '../text/message.ts';

export const say = catalogue('printout', {
  textNotCompared:
    'The record was read from the printed codes. The printed text was not compared with it: read the signed text here.',
  fileNotPrinted: 'The codes hold only the hash of "{name}". Check that file against the signed PDF.',
});
