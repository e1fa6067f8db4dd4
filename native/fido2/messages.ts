import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('fido2', {
  label: 'Security key',
  touch: 'Touch the security key.',
  fingerprint: 'Put your finger on the security key’s sensor.',
  hello: 'Follow the steps in the Windows Hello window.',

  none: 'No FIDO2 security key was found. Plug one in and try again. On Linux, one that is plugged in but not found needs the udev rules of systemd 244 or later.',
  oldLibrary: 'This version of libfido2 is too old. Install version 1.9 or later.',
  cannotOpen: 'The security key at {path} does not answer. Plug it in again, and check that you may open it.',
  socketOnLinux: 'A security key behind a socket, as at {path}, works only on Linux.',
  notPlugged:
    'The security key that holds this key is not plugged in, or has been reset. Plug it in and try again.',
  unplugged:
    'The security key was unplugged, or stopped answering. Nothing was signed. Plug it in and try again.',
  notTouched: 'The security key was not touched in time, or the request was refused on it. Try again.',
  busy: 'Another program is using the security key. Close that program and try again.',
  replug: 'The security key has had three wrong PINs in a row. Unplug it, plug it in again, and try again.',
  blocked:
    'The security key is locked for good after too many wrong PINs. Reset it with its maker’s tool, which erases its keys, and make a new key.',
  wrongFinger:
    'The fingerprint was not recognised. Try again. After several failures the security key asks for its PIN.',
  fingerBlocked:
    'The security key takes no more fingerprints, and has no PIN. Reset it with its maker’s tool.',
  pinPolicy:
    'The security key does not accept this PIN, or wants its PIN changed first. Choose a longer one, of at most 63 bytes.',
  cannotVerify:
    'This security key has neither a PIN nor a fingerprint, so anyone could sign with it. Use a FIDO2 key that takes a PIN.',
  noPinHere: 'This device’s PIN cannot be changed from here. Use its own settings.',
  noAlgorithm: 'This security key offers none of ES256, Ed25519 and RS256. Use another one.',
  failed: 'The security key refused the request ({cause}). Plug it in again and try again.',

  'note.tries': { one: 'One wrong PIN would lock it.', other: '{count} wrong PINs would lock it.' },
  'note.fingerprint': 'It recognises its user by fingerprint.',
  'note.noPin': 'It has no PIN yet. Making the desk’s key on it sets one.',
});
