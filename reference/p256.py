"""ECDSA verification on P-256 (FIPS 186-5, SP 800-186). All inputs are public, so timing does not matter."""

P = 2**256 - 2**224 + 2**192 + 2**96 - 1
N = 0xFFFFFFFF00000000FFFFFFFFFFFFFFFFBCE6FAADA7179E84F3B9CAC2FC632551
B = 0x5AC635D8AA3A93E7B3EBBD55769886BC651D06B0CC53B0F63BCE3C3E27D2604B

Point = tuple[int, int, int]  # Jacobian: (X / Z^2, Y / Z^3)
INFINITY: Point = (1, 1, 0)
G: Point = (
    0x6B17D1F2E12C4247F8BCE6E563A440F277037D812DEB33A0F4A13945D898C296,
    0x4FE342E2FE1A7F9B8EE7EB4A7C0F9E162BCE33576B315ECECBB6406837BF51F5,
    1,
)


def on_curve(x: int, y: int) -> bool:
    return x < P and y < P and (y * y - x * x * x + 3 * x - B) % P == 0


def _double(point: Point) -> Point:
    x, y, z = point
    yy, zz = y * y % P, z * z % P
    s, m = 4 * x * yy % P, 3 * (x - zz) * (x + zz) % P
    x3 = (m * m - 2 * s) % P
    return x3, (m * (s - x3) - 8 * yy * yy) % P, 2 * y * z % P


def _add(one: Point, other: Point) -> Point:
    (x1, y1, z1), (x2, y2, z2) = one, other
    if z1 == 0 or z2 == 0:
        return other if z1 == 0 else one
    zz1, zz2 = z1 * z1 % P, z2 * z2 % P
    u, s = x1 * zz2 % P, y1 * zz2 * z2 % P
    h, r = (x2 * zz1 - u) % P, (y2 * zz1 * z1 - s) % P
    if h == 0:
        return _double(one) if r == 0 else INFINITY
    hh = h * h % P
    hhh, v = hh * h % P, u * hh % P
    x3 = (r * r - hhh - 2 * v) % P
    return x3, (r * (v - x3) - s * hhh) % P, h * z1 * z2 % P


def verify(x: int, y: int, digest: bytes, r: int, s: int) -> bool:
    """The caller has checked that (x, y) is on the curve, and that r and s are in range."""
    w = pow(s, -1, N)
    u1, u2 = int.from_bytes(digest, "big") * w % N, r * w % N
    # Shamir's trick, two bits at a time: table[4 * j + i] is iG + jQ.
    table = [INFINITY]
    for at in range(1, 16):
        table.append(_add(table[at - 1], G) if at < 4 else _add(table[at - 4], (x, y, 1)))
    total = INFINITY
    for shift in range(254, -1, -2):
        total = _add(_double(_double(total)), table[4 * (u2 >> shift & 3) + (u1 >> shift & 3)])
    return total[2] != 0 and total[0] * pow(total[2], -2, P) % P % N == r
