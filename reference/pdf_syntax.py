"""PDF objects (ISO 32000-1, section 7.3). Names are read as str, and strings as bytes."""

import re
from typing import NamedTuple, Optional

from rejection import Rejection, require

DAMAGED = "pdf.damaged", "The PDF is damaged or cut off. Ask for a new copy."
TOO_LARGE = "pdf.tooLarge", "The PDF is larger or more complex than a signed contract can be."

SPACE = re.compile(rb"[\0\t\n\f\r ]*(%[^\r\n]*)?")
TOKEN = re.compile(rb"<<|>>|[\[\]()]|<[0-9A-Fa-f\0\s]*>|/?[^\0\t\n\f\r ()<>\[\]{}/%]{1,4096}|/")
REFERENCE = re.compile(rb"\s{1,20}\d{1,5}\s{1,20}R(?![A-Za-z])")
STRING_PART = re.compile(rb"[^\\()]+|[()]|\\(?:[0-7]{1,3}|\r\n|.)", re.DOTALL)
ESCAPES = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"b": b"\b", b"f": b"\f"}


class Reference(NamedTuple):
    number: int


class Budget:
    """What one file may still cost, over all its parsers and streams."""

    def __init__(self) -> None:
        self.steps = 2_000_000
        self.inflated = 256_000_000

    def step(self, count: int = 1) -> None:
        self.steps -= count
        require(self.steps >= 0, *TOO_LARGE)


def _unescape(escape: bytes) -> bytes:
    if escape[0] in b"01234567":
        return bytes([int(escape, 8) & 0xFF])
    return b"" if escape[0] in b"\r\n" else ESCAPES.get(escape, escape)


class Parser:
    def __init__(self, data: bytes, at: int, budget: Budget) -> None:
        require(0 <= at <= len(data), *DAMAGED)
        self.data, self.at, self.budget = data, at, budget

    def _take(self, pattern: re.Pattern[bytes]) -> re.Match[bytes]:
        found = pattern.match(self.data, self.at)
        if found is None:
            raise Rejection(*DAMAGED)
        # Length is paid for too, since many objects may point at one long run of bytes.
        self.budget.step((pattern is not SPACE or found[1] is not None) + (found.end() - self.at) // 64)
        self.at = found.end()
        return found

    def token(self) -> bytes:
        while self._take(SPACE)[1]:
            pass
        return self._take(TOKEN)[0]

    def integer(self, token: Optional[bytes] = None) -> int:
        token = token or self.token()
        require(token.isdigit() and len(token) <= 20, *DAMAGED)
        return int(token)

    def value(self, depth: int = 0, token: Optional[bytes] = None) -> object:
        require(depth <= 64, *TOO_LARGE)
        token = token or self.token()
        if token == b"<<":
            return self._dictionary(depth + 1)
        if token == b"[":
            return [self.value(depth + 1, item) for item in iter(self.token, b"]")]
        if token == b"(":
            return self._string()
        if token.startswith(b"<"):
            digits = token.translate(None, b"<>\0\t\n\v\f\r ").decode()
            return bytes.fromhex(digits + "0" * (len(digits) % 2))
        if token.startswith(b"/"):
            return re.sub("#([0-9A-Fa-f]{2})", lambda code: chr(int(code[1], 16)), token[1:].decode("latin1"))
        if token.isdigit():
            if rest := REFERENCE.match(self.data, self.at):
                self.at = rest.end()
                return Reference(self.integer(token))
            return self.integer(token)
        # Nothing on the way to an attachment is a boolean, a fraction or negative.
        require(re.fullmatch(rb"true|false|null|[+-]?[0-9.]+", token), *DAMAGED)
        return None

    def _dictionary(self, depth: int) -> dict[str, object]:
        entries: dict[str, object] = {}
        for token in iter(self.token, b">>"):
            key = self.value(depth, token)
            if not isinstance(key, str) or key in entries:
                raise Rejection(*DAMAGED)
            entries[key] = self.value(depth)
        return entries

    def _string(self) -> bytes:
        string, depth = bytearray(), 1
        while True:
            part = self._take(STRING_PART)[0]
            depth += (part == b"(") - (part == b")")
            if depth == 0:
                return bytes(string)
            string += _unescape(part[1:]) if part.startswith(b"\\") else part
