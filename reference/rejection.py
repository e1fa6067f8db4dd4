"""The one error that the verifier raises on purpose."""

from typing import Optional


class Rejection(Exception):
    """A broken rule, by its code in docs/protocol.md. `cause` says why a signature does not hold."""

    def __init__(self, rule: str, text: str, cause: Optional[str] = None) -> None:
        super().__init__(text)
        self.rule = rule
        self.text = text
        self.cause = cause


def require(holds: object, rule: str, text: str) -> None:
    if not holds:
        raise Rejection(rule, text)
