// A witness's signed statement: a kind, the members that say what was witnessed, and the witness's signature.
import { sha256, sha256Hex } from '../../crypto/hash.ts';
import { ALGORITHMS, checkedKeyParts, keyText, type PublicKey } from '../../crypto/public-key.ts';
import { verifySignature } from '../../crypto/signature.ts';
import { utf8 } from '../../encoding/bytes.ts';
import { lengthPrefixed } from '../../protocol/encodings.ts';
import { openEnvelope } from '../../protocol/envelope.ts';
import { encodeField, filledLine, instant, tagged, type Tagged } from '../../protocol/field.ts';
import { signWith, type SigningKey } from '../../protocol/signing-key.ts';
import { instantOf } from '../../protocol/time.ts';
import { ChirographError } from '../../text/error.ts';
import { bytesIn, checkMembers, textIn } from '../members.ts';
import { say } from '../messages.ts';
import { damaged } from '../refusal.ts';

const SIGNATURE_MEMBERS = ['signature', 'authenticatorData', 'clientDataJSON'];
const WITNESS_MEMBERS = ['witness', 'witnessKey', 'witnessedAt', 'rpId', ...SIGNATURE_MEMBERS];
const witnessName = filledLine(400);

export interface Signatory {
  readonly name: string;
  readonly key: SigningKey;
  readonly now: Date;
}

/** Who made a statement. The name is their own word, and so is the time. */
export interface Author {
  readonly name: string;
  readonly key: PublicKey;
  readonly at: string;
}

export async function signStatement(subject: Tagged, { name, key, now }: Signatory): Promise<Tagged> {
  const witness = witnessName.parse(name, 'name');
  const unsigned = {
    ...subject,
    witness,
    witnessKey: keyText(key.key),
    witnessedAt: instantOf(now),
    rpId: key.rpId,
  };
  const { value, envelope } = await signWith(key, messageOf(unsigned));
  return { ...unsigned, signature: value, ...envelope };
}

/** Throws unless the statement has exactly the subject's members and its signature holds. */
export async function authorOf(statement: Tagged, subjectMembers: readonly string[]): Promise<Author> {
  try {
    checkMembers(statement, [...subjectMembers, ...WITNESS_MEMBERS]);
    for (const member of subjectMembers) textIn(statement, member);
    const key = parseKeyText(textIn(statement, 'witnessKey'));
    if (await verifySignature(key, bytesIn(statement, 'signature'), signedBytes(statement))) {
      return {
        name: witnessName.parse(statement.witness, 'witness'),
        key,
        at: instant.parse(statement.witnessedAt, 'witnessedAt'),
      };
    }
  } catch (cause) {
    throw new ChirographError(say('statementBroken'), { cause });
  }
  throw new ChirographError(say('statementBroken'));
}

/** The reverse of `keyText`. */
export function parseKeyText(text: string): PublicKey {
  const alg = ALGORITHMS.find((name) => text.startsWith(`${name}:`)) ?? damaged('key');
  const key = { alg, value: text.slice(alg.length + 1) };
  checkedKeyParts(key);
  return key;
}

function signedBytes(statement: Tagged): Uint8Array {
  const [message, rpId] = [messageOf(statement), textIn(statement, 'rpId')];
  if (rpId === '') {
    return 'authenticatorData' in statement || 'clientDataJSON' in statement
      ? damaged('WebAuthn')
      : utf8(message);
  }
  const envelope = {
    authenticatorData: textIn(statement, 'authenticatorData'),
    clientDataJSON: textIn(statement, 'clientDataJSON'),
  };
  return openEnvelope(envelope, rpId, sha256(message)).signed;
}

/** The prefix keeps a witness's key apart from the contracts that it may also sign. */
function messageOf(statement: Tagged): string {
  const signed = Object.entries(statement).filter(([member]) => !SIGNATURE_MEMBERS.includes(member));
  const members = encodeField(tagged, { ...Object.fromEntries(signed), kind: statement.kind });
  return `WITNESS:${sha256Hex(lengthPrefixed('witness', members))}`;
}
