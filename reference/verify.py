#!/usr/bin/env python3
"""Verifies Chirograph contracts, as PDFs or records, with Python's standard library alone."""

import argparse
import io
import json
import signal
import sys

from report import as_json, as_text
from verdict import judge

EXIT_CODES = "Exits 0 if every file is sealed, 1 if one is not or is invalid, 2 if one cannot be read."


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, epilog=EXIT_CODES, allow_abbrev=False)
    parser.add_argument("files", nargs="+", metavar="FILE", help="a signed PDF or a record")
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each file")
    parser.add_argument("--intermediates", action="store_true", help="as --json, with every value on the way")
    parser.add_argument("--allow-unsealed", action="store_true", help="pass a record that lacks only a seal")
    options = parser.parse_args()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    if sys.platform != "win32":
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    worst = 0
    for path in options.files:
        verdict = judge(path)
        code = verdict.exit_code(options.allow_unsealed)
        worst = max(worst, code)
        if options.json or options.intermediates:
            print(json.dumps(as_json(verdict, code, options.intermediates)))
        else:
            print(as_text(verdict))
    return worst


if __name__ == "__main__":
    sys.exit(main())
