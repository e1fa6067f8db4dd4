"""Unicode, strict JSON and strict base64: the `encoding` rules of docs/protocol.md."""

import base64
import codecs
import json
import re
from typing import NoReturn, Optional

from rejection import Rejection, require

# UTF-32LE's mark starts with UTF-16LE's, so it is tried first.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
# JSON starts with an ASCII character, whose zero bytes give the encoding away.
ZEROS = (
    (rb"\0\0\0[^\0]", "utf-32-be"),
    (rb"[^\0]\0\0\0", "utf-32-le"),
    (rb"\0[^\0]", "utf-16-be"),
    (rb"[^\0]\0", "utf-16-le"),
)


def decode_text(data: bytes) -> str:
    unmarked = next((name for zeros, name in ZEROS if re.match(zeros, data)), "utf-8")
    mark, name = next((pair for pair in MARKS if data.startswith(pair[0])), (b"", unmarked))
    try:
        return data[len(mark):].decode(name)
    except UnicodeDecodeError:
        raise Rejection("encoding.notUnicode", "The file is not text in UTF-8, UTF-16 or UTF-32.") from None


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    members = dict(pairs)
    require(len(members) == len(pairs), "encoding.duplicate", "An object has one name twice.")
    return members


def _number(text: str) -> int:
    require(re.fullmatch("0|[1-9][0-9]{0,14}", text), "encoding.number", "A number is not in plain digits.")
    return int(text)


def _constant(text: str) -> NoReturn:
    raise ValueError(text)


def parse_json(text: str) -> object:
    # The limits come first, so that the parser never meets a text that breaks them.
    outside_strings = "".join(text.replace("\\\\", "").replace('\\"', "").split('"')[::2])
    require(outside_strings.count(",") < 20_000, "encoding.tooMany", "The JSON holds too many values.")
    depth = 0
    for count, bracket in enumerate(re.finditer(r"[\[\]{}]", outside_strings)):
        depth += 1 if bracket[0] in "[{" else -1
        require(depth <= 16, "encoding.tooDeep", "The JSON nests more than 16 deep.")
        if depth <= 0 or count > 2 * 16 * 20_000:
            break  # Within the limits JSON has ended by now, and the parser refuses what follows.
    try:
        return json.loads(
            text, object_pairs_hook=_object, parse_int=_number, parse_float=_number, parse_constant=_constant
        )
    except (ValueError, RecursionError):
        raise Rejection("encoding.notJson", "The JSON is damaged or cut off. Ask for a new copy.") from None


def from_b64(text: str) -> Optional[bytes]:
    """The bytes, or None unless `text` is the one way to write them."""
    try:
        data = base64.b64decode(text, validate=True)
    except ValueError:
        return None
    return data if base64.b64encode(data).decode() == text else None
