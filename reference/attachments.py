"""The record and the other files in a PDF (ISO 32000-1, section 7.11.4)."""

from typing import Iterator, NamedTuple

from hashes import sha256
from pdf_file import PdfFile, Stream
from pdf_syntax import DAMAGED, Reference
from rejection import require
from rules import MOST_RECORD_BYTES

RECORD_NAME = "chirograph-record.json"
MOST_FILE_BYTES = 64_000_000


class Attachments(NamedTuple):
    record: bytes
    others: list[tuple[str, str, int]]  # name, SHA-256 and size
    updated: bool


def _text(value: object) -> str:
    if not isinstance(value, bytes):
        return ""
    return value.decode("utf-16" if value.startswith(b"\xfe\xff") else "utf-8-sig", "replace")


def _listed(pdf: PdfFile, value: object, depth: int = 0) -> Iterator[tuple[str, object]]:
    """The leaves of a name tree."""
    require(depth <= 64, *DAMAGED)
    node = pdf.get(value, dict)
    names = pdf.get(node.get("Names", []), list)
    pdf.budget.step(4 + 4 * len(names))
    for name, specification in zip(names[::2], names[1::2]):
        yield _text(pdf.resolve(name)), specification
    for kid in pdf.get(node.get("Kids", []), list):
        yield from _listed(pdf, kid, depth + 1)


def _specifications(value: object) -> Iterator[object]:
    if isinstance(value, dict):
        if "EF" in value:
            yield value
        value = list(value.values())
    if isinstance(value, list):
        for item in value:
            yield from _specifications(item)


def read_attachments(data: bytes) -> Attachments:
    pdf = PdfFile(data)
    names = pdf.get(pdf.get(pdf.trailer.get("Root"), dict).get("Names", {}), dict)
    listed = list(_listed(pdf, names.get("EmbeddedFiles", {})))
    # A viewer also offers files that hang on a page or a comment, so every object is looked through.
    anywhere = [("", found) for n in pdf.places for found in _specifications(pdf.resolve(Reference(n)))]
    records: dict[int, Stream] = {}
    others: dict[int, tuple[str, Stream]] = {}
    for key, value in listed + anywhere:
        specification = pdf.get(value, dict)
        called = [_text(pdf.resolve(specification.get(entry))) for entry in ("UF", "F")] + [key]
        for embedded in pdf.get(specification.get("EF", {}), dict).values():
            pdf.budget.step()
            stream = pdf.get(embedded, Stream)
            if RECORD_NAME in called:
                records[stream.start] = stream
            else:
                others.setdefault(stream.start, (next(filter(None, called), ""), stream))
    require(records, "pdf.unsigned", "The PDF holds no Chirograph record. Ask for the signed original.")
    require(len(records) == 1, "pdf.twoRecords", "The PDF holds more than one record, so none is trusted.")
    files = []
    for start, (name, stream) in others.items():
        if start not in records:
            contents = pdf.contents(stream, MOST_FILE_BYTES)
            files.append((name, sha256(contents).hex(), len(contents)))
    return Attachments(pdf.contents(records.popitem()[1], MOST_RECORD_BYTES), files, pdf.updated)
