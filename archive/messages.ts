import { catalogue } from '../core/text/message.ts';

export const say = catalogue('archive', {
  notArchive: 'There is no archive in {folder}. Check the folder, or add a contract to start one.',
  notEmpty: '{folder} holds other files and no archive. Choose an empty folder for a new archive.',
  damagedMarker: '{path} is damaged. Copy it back from a backup, or restore the archive into a new folder.',
  newer: '{path} was written by a newer Chirograph. Update this one to open it.',
  busy: 'Another program has held the archive for a minute. Let it finish, then try again.',
  diskFull:
    'The disk that holds {folder} is full. Nothing saved earlier is lost. Free some space, then try again.',
  notAllowed: 'You are not allowed to change {folder}. Check its owner, and that the disk is not read-only.',
  cannotUse: '{folder} cannot be used: {cause}',
  notSealed: 'Only a sealed contract can be archived.',
  refused: 'This file was not archived: {cause}',
  sealedStays: 'This contract is sealed, so it cannot be abandoned. Save it to the archive.',
  badAct: 'The notary’s entry is not valid at “{field}”: {cause}',
  badActDay: 'In the notary’s entry, “{field}” is not a date. Write it as 2026-01-31.',
  damagedCeremony: 'The open ceremony in {path} is damaged. Move that file away to go on.',
  noSuchContract: 'The archive holds no contract {id}. Search for it to find its number.',
  ambiguous: 'More than one contract starts with {id}. Give more of its number.',
  fileDamaged: '{path} is missing or was changed. Import a good copy of it, or restore a backup.',
  badDay: '“{value}” is not a date. Write it as 2026-01-31.',
  badAmount: '“{value}” is not an amount. Write it as 1250.50, with no thousands separator.',
});
