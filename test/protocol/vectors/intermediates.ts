import { sha256Hex } from '../../../core/crypto/hash.ts';
import { keyFingerprint } from '../../../core/crypto/public-key.ts';
import { toHex } from '../../../core/encoding/bytes.ts';
import * as anchors from '../../../core/protocol/anchors.ts';
import { separated } from '../../../core/protocol/encodings.ts';
import { finalHashFields } from '../../../core/protocol/final-hash.ts';
import { comparisonWords } from '../../../core/protocol/words.ts';

/** Every value that a verifier computes on the way to its verdict. */
export function intermediatesOf(record) {
  const { contract, signers, seal } = record;
  const finalHashPreimage = separated(finalHashFields(record));
  const finalHash = sha256Hex(finalHashPreimage);
  return {
    signers: signers.map((signer, index) => {
      const earlier = signers.slice(0, index);
      const anchorPreimage = anchors.anchorPreimage(contract, earlier, signer);
      return {
        fingerprint: keyFingerprint(signer.key),
        challenge: toHex(anchors.challengeOf(contract.id, index)),
        cdh: toHex(anchors.clientDataHash(contract.id, index, signer.key)),
        tokenDigest: signer.token && anchors.tokenDigest(signer.token, index),
        anchorPreimage,
        anchor: sha256Hex(anchorPreimage),
        message: anchors.signerMessage(contract.id, earlier, sha256Hex(anchorPreimage)),
        wordNumbers: comparisonWords(signers.slice(0, index + 1)).map((word) => word.number),
      };
    }),
    finalHashPreimage,
    finalHash,
    seal: seal && {
      termsPreimage: anchors.sealTermsPreimage(signers, seal),
      message: anchors.sealMessage(record, finalHash, seal),
      recordDigest: toHex(anchors.recordDigest(record, seal)),
    },
  };
}
