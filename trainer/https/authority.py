"""A certificate authority that can vouch only for local names and private addresses."""

import re
import secrets
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from ipaddress import ip_address, ip_network

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

_NETWORKS = "10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 169.254.0.0/16 127.0.0.0/8 ::1/128".split()
_LABEL = r"[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?"
_AUTHORITY_LASTS = timedelta(days=20 * 365)
# Browsers refuse a server's certificate that lasts much over a year.
_SERVER_LASTS = timedelta(days=365)
_SLOW_CLOCKS = timedelta(days=2)
_SERVERS_ONLY = x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH])


@dataclass(frozen=True)
class Identity:
    key: ec.EllipticCurvePrivateKey
    certificate: x509.Certificate


def new_authority(computer: str, now: datetime) -> Identity:
    names = ["localhost", "local"]
    # A permitted name takes in all names under it, and one of letters alone, such as 'training',
    # may be a top-level domain.
    if re.fullmatch(_LABEL, computer) and not re.fullmatch(r"[a-z]+|\d+|xn--.*", computer):
        names.append(computer)
    permitted = [*map(x509.DNSName, names), *(x509.IPAddress(ip_network(n)) for n in _NETWORKS)]
    key = ec.generate_private_key(ec.SECP256R1())
    # A device may trust several installations, and looks each up by name.
    name = _name(f"Repeatback local authority {secrets.token_hex(4)}")
    certificate = (
        _draft(name, key, now, _AUTHORITY_LASTS, authority=True)
        .issuer_name(name)
        .add_extension(x509.NameConstraints(permitted, None), critical=True)
        .sign(key, hashes.SHA256())
    )
    return Identity(key, certificate)


def covers(authority: x509.Certificate, host: str) -> bool:
    """One name outside the constraints would spoil a certificate for all its other names."""
    limits = authority.extensions.get_extension_for_class(x509.NameConstraints).value
    permitted = limits.permitted_subtrees or []
    name = _general_name(host)
    if isinstance(name, x509.IPAddress):
        networks = (ip_network(one.value) for one in permitted if isinstance(one, x509.IPAddress))
        return any(ip_address(host) in network for network in networks)
    domains = (one.value for one in permitted if isinstance(one, x509.DNSName))
    return bool(name) and any(f".{host}".endswith(f".{domain}") for domain in domains)


def issue(authority: Identity, hosts: Iterable[str], now: datetime) -> Identity:
    key = ec.generate_private_key(ec.SECP256R1())
    names = x509.SubjectAlternativeName(filter(None, map(_general_name, hosts)))
    signer = x509.AuthorityKeyIdentifier.from_issuer_public_key(authority.key.public_key())
    certificate = (
        _draft(_name("Repeatback server"), key, now, _SERVER_LASTS, authority=False)
        .issuer_name(authority.certificate.subject)
        .add_extension(names, critical=False)
        .add_extension(signer, critical=False)
        .sign(authority.key, hashes.SHA256())
    )
    return Identity(key, certificate)


def hosts_of(certificate: x509.Certificate) -> set[str]:
    names = certificate.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
    return {str(name.value) for name in names}


def _general_name(host: str) -> x509.GeneralName | None:
    try:
        return x509.IPAddress(ip_address(host))
    except ValueError:
        return x509.DNSName(host) if re.fullmatch(rf"{_LABEL}(?:\.{_LABEL})*", host) else None


def _name(words: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, words)])


def _draft(
    subject: x509.Name,
    key: ec.EllipticCurvePrivateKey,
    now: datetime,
    lasts: timedelta,
    *,
    authority: bool,
) -> x509.CertificateBuilder:
    usage = x509.KeyUsage(
        digital_signature=True,
        key_cert_sign=authority,
        crl_sign=authority,
        content_commitment=False,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )
    return (
        x509.CertificateBuilder()
        .subject_name(subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - _SLOW_CLOCKS)
        .not_valid_after(now + lasts)
        .add_extension(x509.BasicConstraints(authority, 0 if authority else None), critical=True)
        .add_extension(usage, critical=True)
        .add_extension(_SERVERS_ONLY, critical=False)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )
