import { catalogue } from '../text/message.ts';

export const say = catalogue('printout', {
  textNotCompared:
    'The record was read from the printed codes. The printed text was not compared with it: read the signed text here.',
  unreadableScan: 'The pages of {name} are damaged, or too complex to read. Scan the printout again.',
  notScan: '{name} is a signed PDF, not a scan of a printout. Check it as it is.',
  longScan: '{name} has more than {most} pages. Scan only the last ones, where the codes are.',
  fileNotPrinted: 'The codes hold only the hash of "{name}". Check that file against the signed PDF.',
});
