import { concat, equalBytes, fromHex } from '../../encoding/bytes.ts';
import type { Token } from '../../protocol/record.ts';
import type { TokenKind } from '../inquiry.ts';
import { readJsonObject, textOr } from '../json.ts';
import type { Hash } from '../key-material.ts';
import { bytesIn, textIn } from '../members.ts';
import { say } from '../messages.ts';
import { parsing, refuse } from '../refusal.ts';
import { checkAttestationKey, checkQuoted, signedAttest } from '../tpm/checks.ts';
import { parsePublicArea } from '../tpm/structures.ts';

const BANKS: Record<Hash, string> = {
  'SHA-1': 'pcrsSha1',
  'SHA-256': 'pcrsSha256',
  'SHA-384': 'pcrsSha384',
  'SHA-512': 'pcrsSha512',
};

/** A quote with no endorsement. It is always `none`: the reason says whether it holds. */
export const tpmQuote: TokenKind = {
  members: ['akPublic', 'quote', 'signature', 'nonce', ...Object.values(BANKS)],
  signs: 'never',
  async check(token, { details, facts }) {
    const ak = parsePublicArea(bytesIn(token, 'akPublic'));
    const quote = await signedAttest(ak, bytesIn(token, 'quote'), bytesIn(token, 'signature'));
    checkAttestationKey(ak);
    if (!equalBytes(quote.extraData, bytesIn(token, 'nonce'))) refuse(say('otherChallenge'));
    const selection = quote.type === 'quote' ? quote.selection : [];
    checkQuoted(quote, concat(...selection.flatMap(({ hash, pcrs }) => valuesIn(token, BANKS[hash], pcrs))));
    facts.bootState = 'measured';
    details.push(say('tpmMeasured'));
    return refuse(say('tpmQuoteAlone'));
  },
};

function valuesIn(token: Token, member: string, pcrs: readonly number[]): Uint8Array[] {
  const bank = pcrs.length > 0 ? readJsonObject(textIn(token, member)) : {};
  return pcrs.map((pcr) => parsing('PCR', () => fromHex(textOr(bank[pcr]))));
}
