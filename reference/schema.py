"""The record's types (protocol.md, "The record"). Each checks a value, and flattens it as F does."""

import re
from datetime import datetime
from typing import Any, Callable, NamedTuple, Optional

from encoding import from_b64
from rejection import require

# An object that has passed its Form, which is what vouches for the types of its members.
Checked = dict[str, Any]


class Form(NamedTuple):
    check: Callable[[Any, str], None]
    flatten: Callable[[Any], list[str]]


def _formed(holds: object, where: str) -> None:
    require(holds, "record.malformed", f"{where} is not of its type.")


def text(most: int, holds: Optional[Callable[[str], object]] = None) -> Form:
    def check(value: Any, where: str) -> None:
        _formed(isinstance(value, str) and not re.search("[\ud800-\udfff]", value), where)
        require(not re.search("[\x1e\x1f]", value), "record.separator", f"{where} holds RS or US.")
        require(len(value.encode()) <= most, "record.tooLong", f"{where} is over {most} bytes.")
        _formed(holds is None or holds(value), where)

    return Form(check, lambda value: [value])


def pattern(expression: str, most: int = 200) -> Form:
    return text(most, re.compile(expression, re.ASCII).fullmatch)


def one_of(*choices: str) -> Form:
    return text(200, lambda value: value in choices)


def line(most: int, empty: bool = True) -> Form:
    return pattern(r"[^\r\n]*" if empty else r"[^\r\n]+", most)


def b64(most: int) -> Form:
    return text(most, from_b64)


def number(most: int) -> Form:
    return Form(lambda value, where: _formed(type(value) is int and value <= most, where), lambda n: [str(n)])


def nullable(form: Form) -> Form:
    return Form(
        lambda value, where: None if value is None else form.check(value, where),
        lambda value: ["0"] if value is None else ["1", *form.flatten(value)],
    )


def list_of(least: int, most: int, form: Form) -> Form:
    def check(value: Any, where: str) -> None:
        _formed(isinstance(value, list) and least <= len(value) <= most, where)
        for index, item in enumerate(value):
            form.check(item, f"{where}[{index}]")

    return Form(check, lambda items: [str(len(items)), *(s for item in items for s in form.flatten(item))])


def members(**forms: Form) -> Form:
    def check(value: Any, where: str) -> None:
        _formed(isinstance(value, dict), where)
        for name in value:
            require(name in forms, "record.unknownField", f"{where} has the unknown member {name[:64]}.")
        for name, form in forms.items():
            require(name in value, "record.missingField", f"{where} lacks {name}.")
            form.check(value[name], f"{where}.{name}")

    return Form(check, lambda value: [s for name, form in forms.items() for s in form.flatten(value[name])])


def _is_instant(value: str) -> object:
    parts = re.fullmatch(r"([2-9]\d{3})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)Z", value, re.ASCII)
    if parts is None:
        return False
    year, month, day, hour, minute, second = map(int, parts.groups())
    try:
        return hour <= 23 and datetime(year, month, day, hour, minute, second)
    except ValueError:
        return False


SLUG = pattern("[a-z][a-z0-9-]*", 64)
TAG_NAME = pattern("[a-z][A-Za-z0-9]*", 64)
TAG_TEXT = text(65_536)
TAG_LIST = list_of(0, 32, TAG_TEXT)


def _check_tagged(value: Any, where: str) -> None:
    _formed(isinstance(value, dict) and len(value) <= 32, where)
    require("kind" in value, "record.missingField", f"{where} lacks kind.")
    SLUG.check(value["kind"], f"{where}.kind")
    size = 0
    for name, item in value.items():
        TAG_NAME.check(name, f"A name in {where}")
        (TAG_LIST if isinstance(item, list) else TAG_TEXT).check(item, f"{where}.{name}")
        size += len("".join(item).encode())
    require(size <= 65_536, "record.tooLong", f"{where} is over 65536 bytes.")


def _flatten_tagged(value: Checked) -> list[str]:
    strings = [str(len(value))]
    for name, item in sorted(value.items()):
        strings += [name, "list", *TAG_LIST.flatten(item)] if isinstance(item, list) else [name, "text", item]
    return strings


RANKS = {"none": 0, "deferred": 0, "witnessed": 1, "hardware": 2}

TAGGED = Form(_check_tagged, _flatten_tagged)
BOOLEAN = Form(lambda value, where: _formed(isinstance(value, bool), where), lambda b: [str(b).lower()])
DIGEST = pattern("[0-9a-f]{64}")
DIGEST_OR_EMPTY = pattern("|[0-9a-f]{64}")
UUID = pattern("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
INSTANT = text(200, _is_instant)
LEVEL = one_of(*RANKS)
KEY = members(alg=one_of("ES256", "RS256", "Ed25519"), value=line(1400))
FILE = members(
    name=pattern(r"[^\r\n/\\]+", 255),
    mediaType=pattern("[a-z0-9][a-z0-9.+-]*/[a-z0-9][a-z0-9.+-]*", 127),
    size=number(50_000_000),
    sha256=DIGEST,
)
SIGNATURE = members(
    value=b64(1400), envelope=nullable(members(authenticatorData=b64(4096), clientDataJSON=b64(8192)))
)
CONTRACT = members(
    id=UUID,
    type=line(200),
    category=line(200),
    title=line(1000, empty=False),
    details=text(1_000_000),
    amount=pattern(r"|(0|[1-9]\d{0,23})(\.\d{1,12})?"),
    currency=pattern("|[A-Z]{3}"),
    language=pattern("[a-z]{2,3}(-[A-Za-z0-9]{1,8})*", 35),
    jurisdiction=line(400),
    document=nullable(FILE),
    evidence=list_of(0, 64, FILE),
    roles=list_of(1, 16, one_of("party", "witness", "notary", "guarantor", "representative", "interpreter")),
    createdAt=INSTANT,
    expiresAt=INSTANT,
    takesEffect=one_of("when-sealed"),
    practice=BOOLEAN,
    unattended=BOOLEAN,
)
_STATEMENT = dict(
    name=line(400, empty=False),
    email=line(320),
    phoneHash=DIGEST_OR_EMPTY,
    identityHash=DIGEST_OR_EMPTY,
    photo=nullable(FILE),
    location=pattern(r"|-?([1-8]?\d|90)\.\d{1,6},-?(1[0-7]\d|180|[1-9]?\d)\.\d{1,6}"),
    signedAt=INSTANT,
    utcOffset=pattern(r"[+-](0\d|1[0-4]):[0-5]\d"),
    timeSource=one_of("LOCAL:WARNING", "NTP", "RELAY"),
    timeProof=nullable(members(key=KEY, signature=b64(1400))),
    device=one_of("desk", "phone"),
    screen=one_of("own", "initiator"),
    filesHeld=list_of(0, 65, DIGEST),
    key=KEY,
    keyStore=SLUG,
    backing=one_of("HW", "SW"),
    rpId=line(253),
    token=nullable(TAGGED),
    challenge=nullable(members(credential=b64(2048), secretHash=DIGEST)),
)
_SECRET = text(44, lambda value: from_b64(value) is not None)
_TERMS = dict(
    sealedAt=INSTANT,
    wordsConfirmedBy=one_of("operator", "visitor", "nobody"),
    minimum=LEVEL,
    accepted=list_of(0, 15, members(assurance=LEVEL, belowMinimum=BOOLEAN, secret=_SECRET)),
    journal=nullable(members(id=UUID, sequence=number(999_999_999_999_999), head=DIGEST)),
)
STATEMENT = members(**_STATEMENT)
SEAL_TERMS = members(**_TERMS)
RECORD = members(
    scheme=one_of("CHIROGRAPH-v1"),
    contract=CONTRACT,
    signers=list_of(1, 16, members(**_STATEMENT, anchor=DIGEST, signature=SIGNATURE)),
    seal=nullable(members(**_TERMS, finalHash=DIGEST, signature=SIGNATURE)),
    annex=list_of(0, 32, TAGGED),
)
