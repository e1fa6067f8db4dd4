import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('archiveBackup', {
  noPlace: 'There is no folder {folder}. Plug the drive in, or choose another folder.',
  insideArchive:
    'A backup cannot be kept inside the archive. Choose another folder, on another drive if you can.',
  noBackup: 'There is no backup in {folder}. Choose the folder that the backup was made to.',
  severalBackups:
    '{folder} holds the backups of several archives. Choose one of these folders in it: {names}',
  damagedManifest: '{path} is damaged. Use another backup, or unpack this one’s parts with age and tar.',
  damagedPart: '{path} is missing or damaged, so nothing was restored. Use another backup.',
  shortPassphrase:
    'A backup’s passphrase needs at least {count} characters. Several unrelated words are best.',
  wrongPassphrase: 'That is not the passphrase of the backup in {folder}.',
  wrongIdentity: 'That identity does not open the backup in {folder}.',
  badRecipient: '“{recipient}” is not an age recipient. One starts with age1.',
  badIdentity: 'That file holds no age identity. One starts with AGE-SECRET-KEY-.',
  needsIdentity: 'The backup in {folder} has no passphrase: it was made for an age recipient. Use that key.',
  otherRecipient:
    'The backup in {folder} was made with another key. Use that one, or back up to a new folder.',
  backupAhead:
    'The backup in {folder} holds entries that this journal lacks, so it was left as it is. Check the archive against it, or back up to another folder.',
  fileLeftOut:
    '{path} is missing or was changed, and was left out. An earlier backup of it in this folder was kept.',
  journalDamaged:
    '{path} is damaged. It was backed up as it is, and an earlier backup of it in this folder was kept.',
  occupied: '{folder} holds an archive or other files already. Restore into a new folder.',
  otherHead: 'The backup in {folder} does not end where its manifest says, so nothing was restored.',
});
