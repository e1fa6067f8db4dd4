"""The must-reject rules, in the order of protocol.md, "Verifying"."""

import base64
import re
from contextlib import contextmanager
from typing import Iterator

import hashes
from encoding import decode_text, parse_json
from rejection import Rejection, require
from schema import RANKS, RECORD, Checked
from signatures import check_direct, check_signature

MOST_RECORD_BYTES = 10_000_000
NOT_RECORD = "record.notRecord", "The file is neither a PDF nor a Chirograph record."


def read_record(data: bytes) -> Checked:
    require(data, "record.empty", "The file is empty. Ask for a new copy.")
    require(len(data) <= MOST_RECORD_BYTES, "record.recordTooLarge", "A record is at most 10 MB.")
    text = decode_text(data)
    require(text.lstrip(" \t\r\n").startswith("{"), *NOT_RECORD)
    value = parse_json(text)
    if not isinstance(value, dict) or not isinstance(value.get("scheme"), str):
        raise Rejection(*NOT_RECORD)
    if value["scheme"] != hashes.SCHEME:
        if re.fullmatch("CHIROGRAPH-v[1-9][0-9]*", value["scheme"]):
            raise Rejection("record.newerScheme", "The record has a later scheme. Use a newer verifier.")
        raise Rejection("record.foreignScheme", "The record's scheme is not Chirograph's.")
    record: Checked = {"seal": None, "annex": [], **value}
    RECORD.check(record, "record")
    return record


def _check_contract(record: Checked) -> None:
    contract, signers = record["contract"], record["signers"]
    require(len(signers) <= len(contract["roles"]), "record.tooManySigners", "Signers outnumber the roles.")
    keys = {hashes.tagged_key(signer["key"]) for signer in signers}
    require(len(keys) == len(signers), "record.sameKey", "Two signers have the same key.")
    # Instants have one fixed width, so their text sorts as their time does.
    require(contract["expiresAt"] > contract["createdAt"], "record.expiryOrder", "It expires as it is made.")
    size = sum(file["size"] for file in hashes.all_files(record))
    require(size <= 50_000_000, "record.attachmentsTooLarge", "The files come to over 50 MB.")
    if contract["document"] and contract["document"]["mediaType"] != "application/pdf":
        raise Rejection("record.documentType", "The document is not a PDF.")


def _check_statement(record: Checked, i: int) -> None:
    contract, signer, who = record["contract"], record["signers"][i], f"Signer {i + 1}"
    require(signer["signedAt"] <= contract["expiresAt"], "record.signedLate", f"{who} signed after expiry.")
    if (signer["timeSource"] == "RELAY") != (signer["timeProof"] is not None):
        raise Rejection("record.timeProofPresence", f"{who} has a time source and proof that disagree.")
    if not set(signer["filesHeld"]) <= {file["sha256"] for file in hashes.contract_files(record)}:
        raise Rejection("record.heldUnknown", f"{who} held a file that is not the contract's.")
    if signer["device"] == "desk" and signer["keyStore"] == "software" and not contract["practice"]:
        raise Rejection("record.deskSoftwareKey", f"{who} used a desk's software key outside practice.")
    if i == 0 and (signer["challenge"] or signer["screen"] != "own"):
        raise Rejection("record.initiatorForm", "The initiator has a challenge or another's screen.")
    token = signer["token"]
    if token and token["kind"] == "webauthn-registration":
        bound = signer["rpId"] and signer["rpId"] == token.get("rpId")
        require(bound, "record.registrationRpId", f"{who} has a registration for another relying party.")


def _check_seal_terms(record: Checked) -> None:
    contract, signers, seal = record["contract"], record["signers"], record["seal"]
    require(len(signers) == len(contract["roles"]), "record.sealedEarly", "It was sealed before all signed.")
    if len(seal["accepted"]) != len(signers) - 1:
        raise Rejection("record.acceptedCount", "The seal does not accept each later signer once.")
    require(seal["sealedAt"] <= contract["expiresAt"], "record.sealedLate", "It was sealed after expiry.")
    if contract["unattended"] and seal["wordsConfirmedBy"] == "operator":
        raise Rejection("record.unattendedOperator", "The seal names an operator at an unattended desk.")
    for signer, accepted in zip(signers[1:], seal["accepted"]):
        if accepted["belowMinimum"] != (RANKS[accepted["assurance"]] < RANKS[seal["minimum"]]):
            raise Rejection("record.exceptionMismatch", "The seal misstates who was below the minimum.")
        if accepted["secret"]:
            digest = hashes.sha256(b"ctx_witness:" + base64.b64decode(accepted["secret"])).hex()
            answered = signer["challenge"] and signer["challenge"]["secretHash"] == digest
            require(answered, "record.wrongSecret", "A secret in the seal answers no challenge.")


def _check_hashes(record: Checked) -> None:
    for i, signer in enumerate(record["signers"]):
        if signer["anchor"] != hashes.hex_hash(hashes.anchor_preimage(record, i)):
            if i == 0:
                raise Rejection("record.termsChanged", "The terms or the first signer's details changed.")
            raise Rejection("record.signerChanged", f"The details of signer {i + 1} changed.")
    if record["seal"] and record["seal"]["finalHash"] != hashes.hex_hash(hashes.final_hash_preimage(record)):
        raise Rejection("record.finalHash", "The seal's finalHash is not this record's.")


@contextmanager
def _failing_as(rule: str, what: str) -> Iterator[None]:
    try:
        yield
    except Rejection as cause:
        raise Rejection(rule, f"{what} does not hold. {cause.text}", cause.rule) from None


def _check_signatures(record: Checked) -> None:
    for i, signer in enumerate(record["signers"]):
        with _failing_as("record.signatureFailed", f"The signature of signer {i + 1}"):
            check_signature(signer, hashes.message(record, i).encode(), signer["signature"])
        if proof := signer["timeProof"]:
            with _failing_as("record.timeProofFailed", f"The time proof of signer {i + 1}"):
                check_direct(proof["key"], hashes.time_message(record, i).encode(), proof["signature"])
    if seal := record["seal"]:
        with _failing_as("record.sealFailed", "The seal"):
            check_signature(record["signers"][0], hashes.seal_message(record).encode(), seal["signature"])


def status_of(record: Checked) -> str:
    """The status of a record that breaks no rule. Any other raises a Rejection."""
    _check_contract(record)
    for i in range(len(record["signers"])):
        _check_statement(record, i)
    if record["seal"]:
        _check_seal_terms(record)
    _check_hashes(record)
    _check_signatures(record)
    if len(record["signers"]) < len(record["contract"]["roles"]):
        return "incomplete"
    return "sealed" if record["seal"] else "unsealed"
