import { catalogue } from '../../../core/text/message.ts';

export const say = catalogue('desk-trust', {
  title: 'Trust',
  lead: 'The desk trusts the device makers whose roots ship with Chirograph. What you add here, it trusts as well.',
  kinds:
    'You can add roots and intermediates (PEM or DER), a FIDO metadata blob, revocation lists, app ids and witness keys. A verdict says when it rests on an added root.',
  caution:
    'Whoever holds a root or witness key that you add can make any key look like secure hardware on this desk.',
  add: 'Add files',
  added: { one: 'One file was added.', other: '{count} files were added.' },
  nothing: 'Nothing has been added.',
  remove: 'Remove',
  removeNamed: 'Remove {name}',
  removed: '"{name}" was removed.',
});
