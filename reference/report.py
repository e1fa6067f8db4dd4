"""A verdict as text for a terminal, and as JSON."""

import re
import unicodedata
from typing import Iterator

import hashes
from schema import Checked
from signatures import client_data, user_verified
from verdict import Verdict

HEADLINES = {
    "sealed": "SEALED: every signature and the seal hold.",
    "unsealed": "NOT SEALED: everyone signed, but with no seal the contract has not taken effect.",
    "incomplete": "INCOMPLETE: not everyone has signed, and the contract has not taken effect.",
    "invalid": "INVALID: do not rely on this file.",
}
NOT_CHECKED = {
    "attestation": "Attestation levels: whether any key is in hardware. Tokens are only hashed.",
    "annex": "Annex items, such as timestamps.",
    "pages": "A PDF's pages, which may say something else. Rely on the signed text above.",
    "identity": "Who holds each key, a relay's too. Names, places and times are the signers' own claims.",
}
# Letters and marks that draw nothing, which their Unicode category does not give away.
BLANK = re.compile(
    "[\u034f\u115f\u1160\u17b4\u17b5\u180b-\u180f\u2800\u3164\ufe00-\ufe0f\uffa0\U000e0100-\U000e01ef]"
)


def visible(text: str) -> str:
    """Writes as its code each character that could drive a terminal, reorder text or hide."""

    def shown(char: str) -> str:
        hidden = unicodedata.category(char) in ("Cc", "Cf", "Cs", "Co", "Cn", "Zl", "Zp") or BLANK.match(char)
        return f"[U+{ord(char):04X}]" if hidden and char != "\t" else char

    return "".join(map(shown, text))


def _fields(source: Checked, **labels: str) -> Iterator[str]:
    return (f"  {label}: {source[name]}" for name, label in labels.items() if source[name])


def _signer(record: Checked, i: int) -> Iterator[str]:
    signer = record["signers"][i]
    yield f"Signer {i + 1}, {record['contract']['roles'][i]}: {signer['name']}"
    yield from _fields(signer, email="Email", location="Place")
    yield f"  Signed: {signer['signedAt']} (zone {signer['utcOffset']}, clock {signer['timeSource']})"
    yield f"  Key: {signer['key']['alg']} {hashes.fingerprint(signer['key'])}"
    if proof := signer["timeProof"]:
        yield f"  Time signed by the key: {hashes.fingerprint(proof['key'])}"
    if signer["screen"] == "initiator":
        yield "  The terms were shown on the initiator's screen."
    if envelope := signer["signature"]["envelope"]:
        yield f"  User verified: {'yes' if user_verified(envelope) else 'no'}"
        yield f"  Claimed origin: {client_data(envelope)['origin']}"


def _signed(record: Checked, files_found: set[str]) -> Iterator[str]:
    contract = record["contract"]
    yield f"Title: {contract['title']}"
    yield from _fields(
        contract, id="Id", type="Type", category="Category", amount="Amount", currency="Currency",
        language="Language", jurisdiction="Jurisdiction", createdAt="Created", expiresAt="To be signed by",
    )
    if contract["document"]:
        yield f"  The pages of this file are part of the terms: {contract['document']['name']}"
    # The bar keeps a line of the terms from passing for a line of the verdict.
    yield "Signed text:"
    yield from (f"  | {line}" for line in re.split("\r?\n", contract["details"]))
    for file in hashes.all_files(record):
        yield f"File: {file['name']}"
        yield f"  SHA-256: {file['sha256']}"
        yield "  Attached, and matches." if file["sha256"] in files_found else "  Not here, so not checked."
    for i, role in enumerate(contract["roles"]):
        yield from _signer(record, i) if i < len(record["signers"]) else [f"Signer {i + 1}, {role}: missing"]
    if seal := record["seal"]:
        yield f"Sealed: {seal['sealedAt']}"
        yield from _fields(seal, wordsConfirmedBy="Words confirmed by", finalHash="finalHash")


def _lines(verdict: Verdict) -> Iterator[str]:
    record, problem = verdict.record, verdict.problem
    yield f"{verdict.file}:"
    if record and record["contract"]["practice"]:
        yield "PRACTICE: this is not a real contract."
    if record and record["contract"]["unattended"]:
        yield "UNATTENDED: no operator was present."
    if problem:
        yield f"ALTERED PDF: the record inside it is {verdict.status}." if record else HEADLINES["invalid"]
        yield f"{problem.text} ({', '.join(filter(None, (problem.rule, problem.cause)))})"
    else:
        yield HEADLINES[verdict.status]
    if record:
        yield from ("", *_signed(record, verdict.files_found), "", "This verifier does not check:")
        yield from (f"  - {text}" for text in NOT_CHECKED.values())


def as_text(verdict: Verdict) -> str:
    return "".join(visible(line) + "\n" for line in _lines(verdict))


def as_json(verdict: Verdict, exit_code: int, with_intermediates: bool) -> dict[str, object]:
    record, problem = verdict.record, verdict.problem
    line: dict[str, object] = {
        "file": verdict.file,
        "ok": exit_code == 0,
        "readable": exit_code < 2,
        "status": verdict.status,
        "rule": problem and problem.rule,
        "cause": problem and problem.cause,
        "problem": problem and problem.text,
        "practice": bool(record and record["contract"]["practice"]),
        "unattended": bool(record and record["contract"]["unattended"]),
        "finalHash": record and record["seal"] and record["seal"]["finalHash"],
        "filesChecked": sorted(verdict.files_found),
        "notChecked": list(NOT_CHECKED),
    }
    if with_intermediates:
        line["intermediates"] = record and hashes.intermediates(record)
    return line
