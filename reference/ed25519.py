"""Ed25519 verification (RFC 8032, section 5.1) with the cofactored equation."""

import hashlib
from functools import lru_cache
from typing import Optional

P = 2**255 - 19
L = 2**252 + 27742317777372353535851937790883648493
D = -121665 * pow(121666, -1, P) % P
ROOT_OF_MINUS_ONE = pow(2, (P - 1) // 4, P)

Point = tuple[int, int, int, int]  # Extended: x = X / Z, y = Y / Z, xy = T / Z
NEUTRAL: Point = (0, 1, 1, 0)
_BASE_X = 0x216936D3CD6E53FEC0A4E231FDD6DC5C692CC7609525A7B2C9562D608F25D51A
_BASE_Y = 4 * pow(5, -1, P) % P
BASE: Point = (_BASE_X, _BASE_Y, 1, _BASE_X * _BASE_Y % P)


def _decode(data: bytes) -> Optional[Point]:
    sign, y = divmod(int.from_bytes(data, "little"), 2**255)
    square = (y * y - 1) * pow(D * y * y + 1, -1, P) % P
    x = pow(square, (P + 3) // 8, P)
    if x * x % P != square:
        x = x * ROOT_OF_MINUS_ONE % P
    if y >= P or x * x % P != square or (x == 0 and sign):
        return None
    if x & 1 != sign:
        x = P - x
    return x, y, 1, x * y % P


def _add(one: Point, other: Point) -> Point:
    (x1, y1, z1, t1), (x2, y2, z2, t2) = one, other
    a, b = (y1 - x1) * (y2 - x2) % P, (y1 + x1) * (y2 + x2) % P
    c, d = 2 * D * t1 * t2 % P, 2 * z1 * z2 % P
    e, f, g, h = b - a, d - c, d + c, b + a
    return e * f % P, g * h % P, f * g % P, e * h % P


def _double(point: Point) -> Point:
    x, y, z, _ = point
    a, b = x * x, y * y
    e, g, h = -2 * x * y % P, (a - b) % P, (a + b) % P
    f = (2 * z * z + g) % P
    return e * f % P, g * h % P, f * g % P, e * h % P


def _combine(m: int, one: Point, n: int, other: Point) -> Point:
    """m * one + n * other by Shamir's trick, two bits at a time."""
    table = [NEUTRAL]
    for at in range(1, 16):
        table.append(_add(table[at - 1], one) if at < 4 else _add(table[at - 4], other))
    total = NEUTRAL
    for shift in range(252, -1, -2):
        total = _add(_double(_double(total)), table[4 * (n >> shift & 3) + (m >> shift & 3)])
    return total


def _is_neutral(point: Point) -> bool:
    return point[0] == 0 and point[1] == point[2]


@lru_cache(maxsize=256)
def public_point(key: bytes) -> Optional[Point]:
    """The point that 32 bytes canonically encode, if it has prime order."""
    point = _decode(key)
    if point is None or _is_neutral(point) or not _is_neutral(_combine(L, point, 0, NEUTRAL)):
        return None
    return point


def verify(key: bytes, message: bytes, signature: bytes) -> bool:
    if len(signature) != 64:
        return False
    a, r, s = public_point(key), _decode(signature[:32]), int.from_bytes(signature[32:], "little")
    if a is None or r is None or s >= L:
        return False
    k = int.from_bytes(hashlib.sha512(signature[:32] + key + message).digest(), "little") % L
    # R + kA - SB, where A and B have order L.
    difference = _add(r, _combine(k, a, -s % L, BASE))
    return _is_neutral(_double(_double(_double(difference))))
