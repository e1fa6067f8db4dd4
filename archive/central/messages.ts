import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('archiveCentral', {
  notAddress:
    'That is not the address of a PostgreSQL database. One looks like postgresql://desk@host/database.',
  notSet:
    'No central store is set for this archive. Give it the connection file that head office made for this desk.',
  unreachable:
    'The central store at {address} cannot be reached: {cause}. Nothing is lost, and the next push goes on from here.',
  refused:
    'The central store at {address} refused the name or the password. Ask head office for a new connection file.',
  notAllowed: 'The role in {address} is not allowed to do this. Use the connection file of a role that is.',
  notSetUp:
    'The database at {address} is not a central store yet. Run “chirograph archive central init” on it.',
  newer: 'The central store at {address} was set up by a newer Chirograph. Update this one.',
  failed: 'The central store at {address} reported an error: {cause}',
  badName:
    '“{name}” cannot name a role. Use up to 63 lower-case letters, digits, hyphens and underscores, starting with a letter.',
  roleTaken: 'The server has a role “{name}” already, which is not of this kind. Choose another name.',
  noSuchDesk: 'The central store holds nothing from a desk “{desk}”.',
  notPushed: 'Entry {sequence} or its files are damaged, so it was not pushed. Check the archive.',
  journalDamaged: 'The journal has damaged or missing entries, which were not pushed. Check the archive.',
  behind:
    'The central store holds entries of this journal, up to {sequence}, that this desk no longer has. Head office will see that.',
  forked: 'The journal forked: the desk has pushed two different histories after entry {sequence}.',
  forkedAtRestore:
    'The journal forked after entry {sequence}, where the desk records a restore from a backup. Both histories are kept.',
  wentBack:
    'The journal went back: on {time} the desk reported {sequence} entries, after it had reported {highest}.',
  rowChanged: 'The row of entry {sequence} was changed.',
  missingBefore: 'The entry before entry {sequence} is missing.',
  incomplete: 'The desk has reported {reported} entries, and {stored} have arrived.',
  severalJournals:
    'This desk has pushed {count} separate journals. It may have started again with an empty archive.',
  erasuresWaiting: {
    one: 'The desk has erased 1 entry that is still here. “chirograph archive erase --requested” erases it.',
    other:
      'The desk has erased {count} entries that are still here. “chirograph archive erase --requested” erases them.',
  },
  lastPush: 'The desk last reported new entries on {time}.',
});
