"""What one file comes to."""

import re
from dataclasses import dataclass, field
from typing import Optional

from attachments import Attachments, read_attachments
from hashes import all_files
from pdf_syntax import TOO_LARGE
from rejection import Rejection, require
from rules import read_record, status_of
from schema import Checked

MOST_PDF_BYTES = 200_000_000
# The file holds no record that this version can read, which is not to say that anyone altered one.
UNREADABLE = re.compile(
    r"file\..*|encoding\.(notUnicode|notJson|tooDeep|tooMany)"
    r"|pdf\.(damaged|tooLarge|encrypted|filter|unsigned)"
    r"|record\.(empty|recordTooLarge|notRecord|newerScheme|foreignScheme)"
)


@dataclass
class Verdict:
    file: str
    status: str = "invalid"
    record: Optional[Checked] = None  # Set only when it breaks no rule.
    problem: Optional[Rejection] = None
    files_found: set[str] = field(default_factory=set)

    def exit_code(self, allow_unsealed: bool) -> int:
        if self.problem:
            return 2 if UNREADABLE.fullmatch(self.problem.rule) else 1
        return 0 if self.status == "sealed" or (allow_unsealed and self.status == "unsealed") else 1


def _read(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(MOST_PDF_BYTES + 1)
    except OSError as error:
        raise Rejection("file.unreadable", f"The file cannot be read: {error.strerror}.") from None


def _is_pdf(data: bytes) -> bool:
    # A record may quote a PDF's header, but only after its own opening brace.
    at = data.find(b"%PDF-", 0, 1024)
    return at >= 0 and b"{" not in data[:at]


def _check_files(verdict: Verdict, record: Checked, pdf: Attachments) -> None:
    named = {(file["sha256"], file["size"]) for file in all_files(record)}
    verdict.files_found = {digest for _, digest, size in pdf.others if (digest, size) in named}
    for name, digest, size in pdf.others:
        if (digest, size) not in named:
            raise Rejection("pdf.fileNotSigned", f"The attachment {name[:255]} is not one that was signed.")
    require(not pdf.updated, "pdf.updated", "The PDF was added to after it was made.")


def judge(path: str) -> Verdict:
    verdict = Verdict(path)
    try:
        data, pdf = _read(path), None
        if _is_pdf(data):
            require(len(data) <= MOST_PDF_BYTES, *TOO_LARGE)
            pdf = read_attachments(data)
        record = read_record(pdf.record if pdf else data)
        verdict.status = status_of(record)
        verdict.record = record
        if pdf:
            _check_files(verdict, record, pdf)
    except Rejection as problem:
        verdict.problem = problem.with_traceback(None)
    return verdict
