"""A PDF's cross-references and streams (ISO 32000-1, sections 7.4 and 7.5). Nothing is repaired."""

import re
import zlib
from typing import NamedTuple, Optional, TypeVar

from pdf_syntax import DAMAGED, TOO_LARGE, Budget, Parser, Reference
from rejection import Rejection, require

T = TypeVar("T")
Dictionary = dict[str, object]
MOST_STRUCTURE_BYTES = 16_000_000
STREAM_START = re.compile(rb"\s{0,20}stream\r?\n")
FREE, PLAIN, PACKED = 0, 1, 2


class Stream(NamedTuple):
    entries: Dictionary
    start: int


class PdfFile:
    def __init__(self, data: bytes) -> None:
        self.data = data[data.index(b"%PDF-"):]
        self.budget = Budget()
        self.places: dict[int, tuple[int, int]] = {}
        self._objects: dict[int, object] = {}
        self._packs: dict[int, dict[int, object]] = {}
        self._reading: set[int] = set()
        starts = re.findall(rb"startxref\s+(\d{1,12})\s+%%EOF", self.data[-2048:])
        require(starts, *DAMAGED)
        self.trailer = trailer = self._section(int(starts[-1]))
        sections = 1
        while "Prev" in trailer:
            sections += 1
            require(sections <= 64, *DAMAGED)
            trailer = self._section(self.get(trailer["Prev"], int))
        if "Encrypt" in self.trailer:
            raise Rejection("pdf.encrypted", "The PDF is encrypted. Ask for a copy that is not.")
        # Only a linearised file points to a table at its front, and it has two (annex F).
        linearised = b"/Linearized" in self.data[:1024] and int(starts[-1]) < 1024
        self.updated = sections > (2 if linearised else 1)

    def resolve(self, value: object) -> object:
        if not isinstance(value, Reference):
            return value
        if value.number not in self._objects:
            require(value.number not in self._reading and len(self._reading) < 8, *DAMAGED)
            self._reading.add(value.number)
            self._objects[value.number] = self._load(value.number)
            self._reading.remove(value.number)
        return self._objects[value.number]

    def get(self, value: object, kind: type[T]) -> T:
        value = self.resolve(value)
        if not isinstance(value, kind):
            raise Rejection(*DAMAGED)
        return value

    def _items(self, value: object) -> list[object]:
        value = self.resolve(value)
        if isinstance(value, list):
            self.budget.step(len(value))
            return [self.resolve(item) for item in value]
        return [] if value is None else [value]

    def contents(self, stream: Stream, most: int) -> bytes:
        length = self.get(stream.entries.get("Length"), int)
        require(stream.start + length <= len(self.data), *DAMAGED)
        data = self.data[stream.start:stream.start + length]
        filters = self._items(stream.entries.get("Filter"))
        if filters not in ([], ["FlateDecode"]):
            raise Rejection("pdf.filter", "The PDF packs a stream in a way that this verifier does not read.")
        if filters:
            inflater = zlib.decompressobj()
            try:
                data = inflater.decompress(data, most + 1)
            except zlib.error:
                raise Rejection(*DAMAGED) from None
            require(inflater.eof or len(data) > most, *DAMAGED)
        self.budget.inflated -= max(length, len(data))
        require(len(data) <= most and self.budget.inflated >= 0, *TOO_LARGE)
        parameters = next(iter(self._items(stream.entries.get("DecodeParms"))), None)
        if filters and isinstance(parameters, dict) and parameters.get("Predictor", 1) != 1:
            require(self.get(parameters["Predictor"], int) >= 10, *DAMAGED)
            return self._unpredict(data, self.get(parameters.get("Columns", 1), int))
        return data

    def _unpredict(self, data: bytes, columns: int) -> bytes:
        """PNG's None and Up rows, which are what writers use for tables."""
        require(0 < columns < len(data) and len(data) % (columns + 1) == 0, *DAMAGED)
        self.budget.step(len(data) // 4)
        rows, row = bytearray(), bytes(columns)
        for at in range(0, len(data), columns + 1):
            require(data[at] in (0, 2), *DAMAGED)
            stored = data[at + 1:at + 1 + columns]
            row = bytes((a + b) & 0xFF for a, b in zip(stored, row)) if data[at] else stored
            rows += row
        return bytes(rows)

    def _object_at(self, offset: int, number: Optional[int] = None) -> object:
        parser = Parser(self.data, offset, self.budget)
        found, _ = parser.integer(), parser.integer()
        require(number in (None, found) and parser.token() == b"obj", *DAMAGED)
        value = parser.value()
        start = STREAM_START.match(self.data, parser.at)
        return Stream(value, start.end()) if start and isinstance(value, dict) else value

    def _load(self, number: int) -> object:
        kind, place = self.places.get(number, (FREE, 0))
        if kind == PLAIN:
            return self._object_at(place, number)
        if kind != PACKED:
            return None
        if place not in self._packs:
            stream = self.get(Reference(place), Stream)
            data = self.contents(stream, MOST_STRUCTURE_BYTES)
            first, count = (self.get(stream.entries.get(key), int) for key in ("First", "N"))
            index = Parser(data, 0, self.budget)
            self._packs[place] = {
                index.integer(): Parser(data, first + index.integer(), self.budget).value()
                for _ in range(count)
            }
        return self._packs[place].get(number)

    def _section(self, offset: int) -> Dictionary:
        """Sections are read newest first, so the first place given for an object stands."""
        parser = Parser(self.data, offset, self.budget)
        if parser.token() != b"xref":
            return self._stream_section(self.get(self._object_at(offset), Stream))
        for token in iter(parser.token, b"trailer"):
            first = parser.integer(token)
            for number in range(first, first + parser.integer()):
                place, _, use = parser.integer(), parser.integer(), parser.token()
                self.places.setdefault(number, (PLAIN if use == b"n" else FREE, place))
        trailer: Dictionary = self.get(parser.value(), dict)
        require("XRefStm" not in trailer, *DAMAGED)
        return trailer

    def _stream_section(self, stream: Stream) -> Dictionary:
        entries = stream.entries
        widths = [self.get(item, int) for item in self._items(entries.get("W"))]
        index = [self.get(item, int) for item in self._items(entries.get("Index", [0, entries.get("Size")]))]
        require(len(widths) == 3 and widths[1] and max(widths) <= 8, *DAMAGED)
        data, at = self.contents(stream, MOST_STRUCTURE_BYTES), 0
        for first, count in zip(index[::2], index[1::2]):
            require(at + count * sum(widths) <= len(data), *DAMAGED)
            self.budget.step(4 * count)
            for number in range(first, first + count):
                kind = int.from_bytes(data[at:at + widths[0]], "big") if widths[0] else PLAIN
                place = int.from_bytes(data[at + widths[0]:at + widths[0] + widths[1]], "big")
                self.places.setdefault(number, (kind, place))
                at += sum(widths)
        return entries
