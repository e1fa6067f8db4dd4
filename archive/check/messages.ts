import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('archiveCheck', {
  entryChanged: 'Entry {sequence} was changed.',
  entryUnreadable: 'The line after entry {sequence} is not an entry: it was damaged or put there.',
  entryRemoved: 'Entry {sequence} was removed.',
  entriesRemoved: 'Entries {first} to {last} were removed.',
  entryMoved: 'Entry {sequence} is out of order: it stands after entry {after}.',
  entryRepeated: 'Entry {sequence} stands in the journal twice.',
  entryReplaced: 'Entry {sequence} was replaced: entry {next} does not follow from it.',
  otherJournal: 'The first entry does not belong to this archive’s journal.',
  fileChanged: '{path} (entry {sequence}) was changed.',
  fileMissing: '{path} (entry {sequence}) was removed.',
  fileNotErased: '{path} (entry {sequence}) was erased, but is there again.',
  fileUnlisted: '{path} is in no entry of the journal.',
  fileBeyondEnd:
    '{path} belongs to entry {sequence}, but the journal ends at entry {last}: it was cut short.',
  contractFails: '{path} (entry {sequence}) does not verify: {cause}',
  otherContract: '{path} (entry {sequence}) holds another contract than its entry names.',
  sealOfOtherJournal: 'The seal in entry {sequence} was made for another journal.',
  checkpointForged: 'The checkpoint in entry {sequence} has a signature that does not hold.',
  cutShort:
    'The journal was cut short or rolled back: it ends at entry {last}, but {witness} shows entry {sequence}.',
  rewritten: 'The journal was rewritten at or before entry {sequence}: {witness} shows another history.',
  counterAhead: {
    one: 'The journal was cut short or rolled back: the TPM has counted 1 checkpoint that is missing after entry {sequence}.',
    other:
      'The journal was cut short or rolled back: the TPM has counted {count} checkpoints that are missing after entry {sequence}.',
  },
  afterRestore: '{finding} Entry {sequence} says that a backup was restored, which would explain it.',
  lasting:
    'If you know the cause of this finding, “chirograph archive check --accept {mark}” passes it: {finding}',
  accepted: 'You accepted this finding: {finding}',
  counterElsewhere:
    'The TPM’s counter serves another journal, {id}. If this desk should have only one archive, it was replaced.',
  contractAbsent: 'The journal has no entry for the sealed contract {contract}, which {witness} shows.',
  contractDiffers:
    'The archive holds the contract {contract} with other terms or signers than {witness} shows.',
  erasedOther: 'Entry {sequence} erases entry {target}, which is not about its contract {contract}.',
  looseErasure: {
    one: 'Entry {sequence} erases a contract, and this check found no signature or witness for it. Make sure that it was meant.',
    other:
      '{count} entries from entry {sequence} on erase contracts, and this check found no signature or witness for them. Make sure that they were meant.',
  },
  foreignWitness: 'Nothing can be learned from {witness}: it does not name this journal.',
  unusableWitness: 'The journal could not be compared with {witness}: {cause}',
  moreProblems: { one: 'There is 1 more problem.', other: 'There are {count} more problems.' },
  unvouchedKey:
    'No seal in this journal names the key {fingerprint}, so its checkpoints are not counted as signed.',
  notVerified: 'Files were checked against their hashes, but the contracts’ signatures were not verified.',
  nothingOutside:
    'Nothing outside the archive was compared, so a journal set back whole to an earlier day would not show. Check it against a TPM, a backup, the central store or a visitor’s copy.',
  confirmed: 'The journal agrees with {witness} up to entry {sequence}.',
  'witness.seal': 'the seal in entry {sequence}',
  'witness.checkpoint': 'the checkpoint in entry {sequence}',
  'witness.copy': 'the copy {name} (sealed by the key {fingerprint})',
  'witness.file': 'the file {name}',
  'witness.backup': 'the backup in {folder}',
  'witness.central': 'the central store',
  'witness.tpm': 'the TPM’s counter',
  clean: 'The check found nothing changed, removed or reordered.',
  cleanButAccepted: 'The check found nothing but what you accepted.',
  onlyRestored: 'The journal went back, and says that a backup was restored. The check found nothing else.',
  notClean: 'The archive is not as its journal says.',
  counted: 'Entries: {entries}. Contracts: {contracts}. Erased: {erased}.',
  signedThrough: 'Signatures cover the journal up to entry {sequence}.',
  unsigned: 'This check found no signature over the journal.',
  keySeals:
    'The key {fingerprint} ({assurance}) signed the journal in its seals, from entry {first} to entry {last}.',
  keyCheckpoints:
    'The key {fingerprint} signed the journal in checkpoints, from entry {first} to entry {last}.',
});
