import { catalogue } from '../text/message.ts';

export const say = catalogue('attestation', {
  noToken: 'The key came with no evidence of where it is kept.',
  unknownKind: 'The evidence is of a kind that this version does not know ({kind}).',
});
