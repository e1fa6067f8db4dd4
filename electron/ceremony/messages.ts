import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('desk-ceremony', {
  wrongStep: 'The contract has moved on, so that step no longer applies.',
  noKey: 'This desk has no key. Make one under Keys, or turn on practice mode under Settings.',
  offerKeyGone:
    'The key that made this offer is retired or missing, so it cannot be sealed. Cancel it, and make a new offer.',
  practiceDesk:
    'This desk is in practice mode, so it cannot sign a real contract. Turn practice mode off under Settings.',
  refusedByPolicy: 'This desk is set to refuse keys below its minimum. Ask the signer to use another device.',
  alreadyOpen:
    'This contract is open here already. Take it up from the list of waiting contracts, or on the command line if it was begun there.',
  resumed: 'The desk was closed during this contract. It has been taken up where it stopped.',
  expiredMeanwhile: 'The offer "{title}" expired before it was sealed, and has been closed.',
  expiredNote: 'The offer expired.',
  cannotResume: 'An unfinished contract could not be taken up again. {cause}',
  newerCeremony: 'It was begun by a newer Chirograph. Update this one.',
  noTimestamp: 'The contract is sealed, but has no timestamp. {cause}',
  saltsKept:
    'Your numbers were signed as salted hashes. The salts that prove them are in {path}. No backup holds that file, so keep a copy.',
  saltsHeading:
    'Salts for "{title}" ({id}). Whoever has a number and its salt can check it against the contract.',
  'salt.phone': 'Phone number {value}, salt {salt}',
  'salt.identity': 'Identity number {value}, salt {salt}',
});
