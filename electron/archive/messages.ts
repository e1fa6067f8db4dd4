import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('archiveDesk', {
  stopped: 'The archive’s work stopped unexpectedly: {cause}. Nothing saved is lost. Try again.',
  chooseFirst: 'Choose the folder first.',
  noCheckpoint: 'The TPM could not sign the journal: {cause}',
  ceremonyOpen: 'A contract is still open at this desk. Finish or abandon it, then restore.',
  onlyAccepted:
    'The journal went back, and that loss was accepted at this desk. The check found nothing else.',
  accepted: 'Accepted at this desk: {finding}',
  countFirst: 'Choose the day again, to see how many would be erased.',
  checkFirst: 'The last check did not show that finding. Check again, then accept it.',
});
