"""Every string that is hashed or signed (protocol.md, "What is hashed and signed")."""

import hashlib
import json
from typing import Optional

from schema import CONTRACT, SEAL_TERMS, SIGNATURE, STATEMENT, TAGGED, Checked

SCHEME = "CHIROGRAPH-v1"
LETTERS = "ABCDEFGHIJKLMNOP"


def sha256(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()


def hex_hash(text: str) -> str:
    return sha256(text.encode()).hex()


def lp(*values: str) -> str:
    return SCHEME + "\n" + "".join(f"{len(value.encode())}:{value}\n" for value in values)


def tagged_key(key: Checked) -> str:
    return f"{key['alg']}:{key['value']}"


def fingerprint(key: Checked) -> str:
    digits = hex_hash(tagged_key(key))
    return " ".join(digits[at:at + 4] for at in range(0, 32, 4))


def contract_files(record: Checked) -> list[Checked]:
    contract = record["contract"]
    return [file for file in (contract["document"], *contract["evidence"]) if file]


def all_files(record: Checked) -> list[Checked]:
    return contract_files(record) + [signer["photo"] for signer in record["signers"] if signer["photo"]]


def token_digest(record: Checked, i: int) -> Optional[str]:
    token = record["signers"][i]["token"]
    if token is None:
        return None
    return hex_hash(f"ctx_device_{LETTERS[i]}:" + lp("token", *TAGGED.flatten(token)))


def anchor_preimage(record: Checked, i: int) -> str:
    """Takes the stored anchor of the signer before, which is checked in its own turn."""
    signer = record["signers"][i]
    own = [
        str(i),
        record["contract"]["roles"][i],
        f"{signer['signedAt']}|{signer['timeSource']}",
        token_digest(record, i) or "",
        *STATEMENT.flatten({**signer, "token": None}),
    ]
    if i == 0:
        return lp("contentHash", *CONTRACT.flatten(record["contract"]), *own)
    return lp("contentHashFull", record["signers"][i - 1]["anchor"], *own)


def _chain(signers: list[Checked]) -> str:
    return "".join(f":{signer['key']['value']}:{signer['signature']['value']}" for signer in signers)


def message(record: Checked, i: int) -> str:
    signers = record["signers"]
    return f"{LETTERS[i]}:{record['contract']['id']}:{signers[i]['anchor']}{_chain(signers[:i])}"


def challenge(record: Checked, i: int) -> str:
    return hex_hash(lp("challenge", record["contract"]["id"], str(i)))


def time_message(record: Checked, i: int) -> str:
    return f"TIME:{challenge(record, i)}:{record['signers'][i]['signedAt']}"


def seal_terms(record: Checked) -> str:
    signatures = [part for signer in record["signers"] for part in SIGNATURE.flatten(signer["signature"])]
    return lp("seal", *SEAL_TERMS.flatten(record["seal"]), *signatures)


def seal_message(record: Checked) -> str:
    signers = record["signers"]
    head = f"SEAL:{record['contract']['id']}:{record['seal']['finalHash']}:{signers[-1]['anchor']}"
    return f"{head}{_chain(signers)}:{hex_hash(seal_terms(record))}"


def _signing(signer: Checked) -> list[str]:
    return [signer["key"]["value"], signer["signature"]["value"], signer["backing"]]


def _identity(signer: Checked) -> list[str]:
    return [signer["email"] or "noemail", signer["identityHash"] or "noidentity", "notqualified"]


def _time_digest(signer: Checked) -> Optional[str]:
    proof = signer["timeProof"]
    return hex_hash(f"ctx_time:{tagged_key(proof['key'])}:{proof['signature']}") if proof else None


def final_hash_preimage(record: Checked) -> str:
    contract = record["contract"]
    a, b = [*record["signers"], None][:2]
    files = [file["sha256"] for file in contract_files(record)]
    terms = ("id", "type", "category", "title", "details", "amount", "currency", "language")
    fields = [
        SCHEME,
        *(contract[name] for name in terms),
        contract["jurisdiction"] or "nojuris",
        contract["createdAt"],
        a["signedAt"],
        a["timeSource"],
        *_signing(a),
        token_digest(record, 0) or "nodeviceA",
        hex_hash("ctx_geo:" + a["location"]) if a["location"] else "nogeo",
        a["location"] or "nocoords",
        a["phoneHash"] or "notg",
        *_identity(a),
        (b and b["phoneHash"]) or "notg",
        json.dumps(files, separators=(",", ":")) if files else "nophoto",
        *(signer["photo"]["sha256"] if signer and signer["photo"] else "nophoto" for signer in (a, b)),
        _time_digest(a) or "notsa",
    ]
    if b:
        fields += [*_signing(b), token_digest(record, 1) or "nodeviceB", _time_digest(b) or "notsaB"]
        fields += _identity(b)
    fields += [a["anchor"], *(signer["name"] + "\x1f0" if signer else "noprofile" for signer in (a, b))]
    return "".join(field + "\x1e" for field in fields)


def _word_numbers(signers: list[Checked]) -> list[int]:
    parts = [part for s in signers for part in (s["anchor"], tagged_key(s["key"]), s["signature"]["value"])]
    bits = int(hex_hash(lp("words", *parts)), 16)
    return [(bits >> (256 - 11 * word) & 0x7FF) + 1 for word in range(1, 7)]


def intermediates(record: Checked) -> dict[str, object]:
    """Each value on the way, as test/vectors/valid.json lays them out."""
    signers = [
        {
            "fingerprint": fingerprint(signer["key"]),
            "challenge": challenge(record, i),
            "cdh": sha256(bytes.fromhex(challenge(record, i) + hex_hash(tagged_key(signer["key"])))).hex(),
            "tokenDigest": token_digest(record, i),
            "anchorPreimage": anchor_preimage(record, i),
            "anchor": hex_hash(anchor_preimage(record, i)),
            "message": message(record, i),
            "wordNumbers": _word_numbers(record["signers"][:i + 1]),
        }
        for i, signer in enumerate(record["signers"])
    ]
    seal = record["seal"] and {
        "termsPreimage": seal_terms(record),
        "message": seal_message(record),
        "recordDigest": hex_hash(
            lp("record", seal_message(record), *SIGNATURE.flatten(record["seal"]["signature"]))
        ),
    }
    preimage = final_hash_preimage(record)
    return {"signers": signers, "finalHashPreimage": preimage, "finalHash": hex_hash(preimage), "seal": seal}
