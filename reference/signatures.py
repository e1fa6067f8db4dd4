"""Keys, signatures and WebAuthn envelopes (protocol.md, "Keys and signatures")."""

import base64

import ed25519
import p256
from encoding import from_b64, parse_json
from hashes import sha256
from rejection import Rejection, require
from schema import Checked

USER_PRESENT, USER_VERIFIED, BACKUP_ELIGIBLE, BACKED_UP = 0x01, 0x04, 0x08, 0x10
SHA256_DIGEST_INFO = bytes.fromhex("3031300d060960864801650304020105000420")  # RFC 8017, section 9.2
KEY_FORM = "crypto.keyForm", "The key is not written as its algorithm requires."
OFF_CURVE = "crypto.offCurve", "The key is not a proper point of its curve."
NOT_DER = "crypto.der", "The signature is not strict DER."
ENVELOPE_FORM = "record.envelopeForm", "The WebAuthn data is malformed."


def _integer(data: bytes) -> int:
    return int.from_bytes(data, "big")


def _der_integer(data: bytes) -> tuple[int, bytes]:
    require(len(data) >= 3 and data[0] == 2 and 1 <= data[1] <= len(data) - 2, *NOT_DER)
    body = data[2:2 + data[1]]
    require(body[0] < 0x80 and (body[0] != 0 or len(body) == 1 or body[1] >= 0x80), *NOT_DER)
    return _integer(body), data[2 + len(body):]


def _es256(parts: list[bytes], signed: bytes, signature: bytes) -> bool:
    require([len(part) for part in parts] == [32, 32], *KEY_FORM)
    x, y = map(_integer, parts)
    require(p256.on_curve(x, y), *OFF_CURVE)
    require(2 <= len(signature) <= 72 and signature[:2] == bytes([0x30, len(signature) - 2]), *NOT_DER)
    r, rest = _der_integer(signature[2:])
    s, rest = _der_integer(rest)
    require(not rest, *NOT_DER)
    require(0 < r < p256.N and 0 < s < p256.N, "crypto.range", "The signature's r or s is out of range.")
    require(s <= p256.N // 2, "crypto.highS", "The signature's s is in the upper half.")
    return p256.verify(x, y, sha256(signed), r, s)


def _rs256(parts: list[bytes], signed: bytes, signature: bytes) -> bool:
    require(len(parts) == 2 and all(parts), *KEY_FORM)
    n, size = _integer(parts[0]), len(parts[0])
    sound = parts[1] == b"\1\0\1" and parts[0][0] != 0 and n & 1 and 2048 <= n.bit_length() <= 8192
    require(sound, "crypto.weakRsa", "The RSA key's modulus or exponent is not allowed.")
    expected = b"\0\1" + (b"\0" + SHA256_DIGEST_INFO + sha256(signed)).rjust(size - 2, b"\xff")
    s = _integer(signature)
    return len(signature) == size and s < n and pow(s, 65537, n) == _integer(expected)


def _ed25519(parts: list[bytes], signed: bytes, signature: bytes) -> bool:
    require([len(part) for part in parts] == [32], *KEY_FORM)
    require(ed25519.public_point(parts[0]), *OFF_CURVE)
    return ed25519.verify(parts[0], signed, signature)


ALGORITHMS = {"ES256": _es256, "RS256": _rs256, "Ed25519": _ed25519}


def check_direct(key: Checked, signed: bytes, signature: str) -> None:
    parts = [from_b64(part) or b"" for part in key["value"].split(":")]
    holds = ALGORITHMS[key["alg"]](parts, signed, base64.b64decode(signature))
    require(holds, "record.mismatch", "The key did not sign this.")


def client_data(envelope: Checked) -> Checked:
    try:
        client = parse_json(base64.b64decode(envelope["clientDataJSON"]).decode())
    except (Rejection, UnicodeDecodeError):
        raise Rejection(*ENVELOPE_FORM) from None
    if not isinstance(client, dict) or not isinstance(client.get("origin"), str):
        raise Rejection(*ENVELOPE_FORM)
    return client


def user_verified(envelope: Checked) -> bool:
    return bool(base64.b64decode(envelope["authenticatorData"])[32] & USER_VERIFIED)


def _open_envelope(envelope: Checked, rp_id: str, message: bytes) -> bytes:
    """The bytes that the authenticator signed."""
    data = base64.b64decode(envelope["authenticatorData"])
    require(len(data) >= 37 and data[32] & (BACKUP_ELIGIBLE | BACKED_UP) != BACKED_UP, *ENVELOPE_FORM)
    client = client_data(envelope)
    challenge = base64.urlsafe_b64encode(sha256(message)).decode().rstrip("=")
    framed = "topOrigin" in client or client.get("crossOrigin", False) is not False
    require(client.get("type") == "webauthn.get", "record.envelopeType", "It is not a WebAuthn assertion.")
    require(client.get("challenge") == challenge, "record.envelopeChallenge", "It is for another message.")
    require(not framed, "record.crossOrigin", "It was made inside another site's page.")
    require(data[:32] == sha256(rp_id.encode()), "record.envelopeRpId", "It is for another relying party.")
    require(data[32] & USER_PRESENT, "record.notPresent", "No user was present.")
    return data + sha256(base64.b64decode(envelope["clientDataJSON"]))


def check_signature(signer: Checked, message: bytes, signature: Checked) -> None:
    envelope, rp_id = signature["envelope"], signer["rpId"]
    require(bool(envelope) == bool(rp_id), "record.envelopePresence", "The rpId and the envelope disagree.")
    signed = _open_envelope(envelope, rp_id, message) if envelope else message
    check_direct(signer["key"], signed, signature["value"])
