"""Keeps the authority and the server's certificate in the data folder, and renews the latter."""

import os
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import mkstemp

from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from trainer.archive.folder import SCRATCH
from trainer.https.authority import Identity, covers, hosts_of, issue, new_authority

# Each holds a key with its certificate, so that no crash can leave one without the other.
_AUTHORITY = "https/authority.pem"
_SERVER = "https/server.pem"
_RENEW_WITHIN = timedelta(days=30)


class CertificateError(Exception):
    """A refusal. The message gives the cause and what to do."""


def server_identity(
    folder: Path, computer: str, hosts: Iterable[str], now: datetime | None = None
) -> Identity:
    """For those of `hosts` that the authority may vouch for. It is kept for as long as it fits."""
    now = now or datetime.now(UTC)
    try:
        authority = _authority(folder / _AUTHORITY, computer.lower(), now)
        wanted = {one for one in map(str.lower, hosts) if covers(authority.certificate, one)}
        with suppress(FileNotFoundError, ValueError, InvalidSignature, x509.ExtensionNotFound):
            kept = _load(folder / _SERVER)
            kept.certificate.verify_directly_issued_by(authority.certificate)
            if wanted <= hosts_of(kept.certificate) and _lasts(kept.certificate, now):
                return kept
        return _save(folder / _SERVER, issue(authority, sorted(wanted), now))
    except OSError as error:
        raise CertificateError(
            f"The certificate cannot be kept in {(folder / _SERVER).parent}: {error.strerror}."
        ) from error


def public_certificate(folder: Path) -> bytes | None:
    """What a device is asked to trust, as DER, so that the file's hash is the fingerprint."""
    try:
        return _load(folder / _AUTHORITY).certificate.public_bytes(serialization.Encoding.DER)
    except (OSError, ValueError):
        return None


def fingerprint(folder: Path) -> str:
    return _load(folder / _AUTHORITY).certificate.fingerprint(hashes.SHA256()).hex(":").upper()


def _authority(path: Path, computer: str, now: datetime) -> Identity:
    """It is never replaced unasked, because every device would have to trust the new one."""
    if not path.exists():
        return _save(path, new_authority(computer, now))
    remedy = "delete that file to make a new one, which every device must then trust"
    try:
        authority = _load(path)
        authority.certificate.extensions.get_extension_for_class(x509.NameConstraints)
    except (ValueError, x509.ExtensionNotFound) as error:
        raise CertificateError(
            f"{path} is damaged, or not Repeatback's own. Put it back from a backup, or {remedy}."
        ) from error
    if not _lasts(authority.certificate, now):
        raise CertificateError(
            f"{path} is out of date on {now:%d %B %Y}. Check this computer's clock, or {remedy}."
        )
    return authority


def _lasts(certificate: x509.Certificate, now: datetime) -> bool:
    return certificate.not_valid_before_utc <= now < certificate.not_valid_after_utc - _RENEW_WITHIN


def _load(path: Path) -> Identity:
    pem = path.read_bytes()
    certificate = x509.load_pem_x509_certificate(pem)
    try:
        key = serialization.load_pem_private_key(pem, None)
    except TypeError as error:
        raise ValueError("the key has a password") from error
    if isinstance(key, ec.EllipticCurvePrivateKey) and key.public_key() == certificate.public_key():
        return Identity(key, certificate)
    raise ValueError("the key is not the certificate's")


def _save(path: Path, identity: Identity) -> Identity:
    pem = serialization.Encoding.PEM
    key = identity.key.private_bytes(
        pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    path.parent.mkdir(mode=0o700, exist_ok=True)
    # Only its owner can read a temporary file, from the moment that it is made.
    descriptor, scratch = mkstemp(prefix=SCRATCH, dir=path.parent)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(key + identity.certificate.public_bytes(pem))
            file.flush()
            os.fsync(descriptor)
        Path(scratch).replace(path)
    finally:
        Path(scratch).unlink(missing_ok=True)
    return identity
