// WebAuthn level 3, section 8.4.
import { checkAndroidKey } from '../../android-key.ts';
import { chainIn, checkStatementSignature, type Format } from '../statement.ts';

export const androidKey: Format = async (object, clientDataHash, inquiry) => {
  const chain = chainIn(object.statement);
  await checkStatementSignature(object, clientDataHash, chain[0].key);
  await checkAndroidKey(chain, clientDataHash, { ...inquiry, key: object.credential.key });
};
