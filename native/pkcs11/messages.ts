import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('pkcs11', {
  pinPad: 'Enter the PIN on the card reader.',
  signing: 'Signing. Touch the card if it blinks.',

  noModule:
    'No PKCS#11 module is set. Install your card’s, such as OpenSC, and name its file in “keys.pkcs11Modules” in settings.json.',
  moduleFound:
    'No PKCS#11 module is set. To use the one on this machine, add “{path}” to “keys.pkcs11Modules” in settings.json.',
  badModule:
    'The PKCS#11 module {path} cannot be used ({cause}). Check its name in “keys.pkcs11Modules” in settings.json.',
  notAllowed: 'This key needs the PKCS#11 module {path}. Add it to “keys.pkcs11Modules” in settings.json.',
  noCard: 'The module {path} sees no card. Insert one and try again.',
  notPresent: 'The card that holds this key is not there, or was taken out. Insert it and try again.',
  locked: 'The card is locked after too many wrong PINs. Unlock it with its PUK, in its maker’s tool.',
  pinExpired: 'The card wants its PIN set or changed first. Do that in its maker’s tool.',
  pinPolicy: 'The card does not accept this PIN. Choose one of {least} to {most} characters.',
  noKey:
    'The card holds no key that can sign a contract: P-256, or RSA of 2048 bits or more. Make one with its maker’s tool.',
  noSuchKey: 'The card holds no usable key “{name}”. Choose one of: {keys}.',
  chooseKey: 'The card holds several keys: {keys}. Name one, with “chirograph key create pkcs11 --existing”.',
  keyGone: 'The key is no longer on this card. Make a new key.',
  failed: 'The card refused the request {call} (code {code}). Take it out, insert it again, and try again.',

  'note.lastTry': 'One more wrong PIN locks it.',
  'note.software': 'Its module says that it is software, not hardware.',
  'note.attestation':
    'Of such devices only a YubiKey can prove where a key lives. A key on any other has the assurance “none”.',
});
