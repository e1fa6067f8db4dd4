// WebAuthn level 3, section 8.8.
import { checkAppleLeaf } from '../../apple-nonce.ts';
import { say } from '../../messages.ts';
import { checkChain } from '../../x509/chain.ts';
import { chainIn, type Format } from '../statement.ts';

export const apple: Format = async (object, clientDataHash, inquiry) => {
  const chain = chainIn(object.statement);
  checkAppleLeaf(chain[0], object, clientDataHash);
  inquiry.reasons.push(say('appleDevice'));
  await checkChain(chain, { purpose: 'apple-webauthn', madeAt: () => chain[0].notBefore }, inquiry);
};
