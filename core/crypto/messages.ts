import { catalogue } from '../text/message.ts';

export const say = catalogue('crypto', {
  keyForm: 'The {alg} key is not in its one allowed form.',
  offCurve: 'The {alg} key is not a usable point of its curve.',
  weakRsa: 'An RSA key must have 2048 to 8192 bits and the exponent 65537.',
  der: 'The signature is not strict DER.',
  range: 'The signature holds a number outside the range of its curve.',
  highS: 'The signature has a high S, which anyone could have derived from the one that was made.',
});
