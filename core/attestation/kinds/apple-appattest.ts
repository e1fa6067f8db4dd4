// Apple's "Validating apps that connect to your server". An App Attest key signs nothing but assertions, so a
// contract is signed with another key, and only the app can say where that one is kept.
import { sha256 } from '../../crypto/hash.ts';
import { equalBytes, toHex, utf8 } from '../../encoding/bytes.ts';
import { checkAppleLeaf } from '../apple-nonce.ts';
import { checkSameKey, type TokenKind } from '../inquiry.ts';
import { bytesIn, textIn } from '../members.ts';
import { say } from '../messages.ts';
import { damaged, excerpt, refuse } from '../refusal.ts';
import { readAttestationObject } from '../webauthn/authenticator-data.ts';
import { chainIn } from '../webauthn/statement.ts';
import { checkChain } from '../x509/chain.ts';

const PRODUCTION = toHex(utf8('appattest'.padEnd(16, '\0')));

export const appleAppAttest: TokenKind = {
  members: ['attestation', 'clientData', 'keyId', 'appId'],
  signs: 'directly',
  async check(token, inquiry) {
    const { claim, trust, reasons } = inquiry;
    const object = readAttestationObject(bytesIn(token, 'attestation'));
    if (object.format !== 'apple-appattest' || object.counter !== 0) damaged('App Attest');
    const clientDataHash = sha256(bytesIn(token, 'clientData'));
    if (claim && !equalBytes(clientDataHash, claim.cdh)) refuse(say('otherContract'));
    if (!claim) checkSameKey(inquiry, object.credential.key);

    const chain = chainIn(object.statement);
    const [leaf] = chain;
    checkAppleLeaf(leaf, object, clientDataHash);
    const keyIds = [object.credentialId, bytesIn(token, 'keyId')];
    if (!keyIds.every((keyId) => equalBytes(keyId, sha256(leaf.key.bytes)))) refuse(say('otherKey'));
    const appId = textIn(token, 'appId');
    const app = { appId: excerpt(appId) };
    if (!equalBytes(object.rpIdHash, sha256(appId))) refuse(say('appAttestApp', app));
    if (object.aaguid !== PRODUCTION) refuse(say('appAttestDevelopment'));

    const listed = trust.apps.includes(appId);
    if (claim && !listed) refuse(say('appAttestUnlisted', app));
    reasons.push(say(claim ? 'appAttestVouches' : 'appAttestOwnKey', app));
    await checkChain(chain, { purpose: 'app-attest', madeAt: () => leaf.notBefore }, inquiry);
    if (claim) inquiry.warnings.push(say('appsWord'));
    if (!listed) inquiry.warnings.push(say('appAttestWouldNotVouch'));
    return 'hardware';
  },
};
