"""Which web addresses the site will call when a user gives one."""

import re
from collections.abc import Sequence
from ipaddress import ip_address, ip_network
from urllib.parse import unquote, urlsplit

# The last label is a word: resolvers read `127.1` and `0x7f.0x1` as numbers.
_PUBLIC_NAME = re.compile(r"([a-z0-9_-]{1,63}\.)+[a-z][a-z0-9-]{1,62}")
_LOCAL_NAMES = (".localhost", ".local", ".internal", ".home.arpa")
# Outside it lie the ranges that wrap an IPv4 address, which may be a private one.
_GLOBAL_IPV6 = ip_network("2000::/3")
_SEEMINGLY_PUBLIC = (ip_network("2002::/16"), ip_network("168.63.129.16/32"))
"""6to4, which wraps one too, and the address at which Azure's machines reach their host."""


def is_public(ip: str) -> bool:
    """Raises `ValueError` for what is no IP address."""
    address = ip_address(ip)
    return (
        address.is_global
        and not address.is_multicast
        and (address.version == 4 or address in _GLOBAL_IPV6)
        and not any(address in network for network in _SEEMINGLY_PUBLIC)
    )


def seems_public(host: str) -> bool:
    """As far as can be told without resolving it."""
    try:
        return is_public(host)
    except ValueError:
        name = host.removesuffix(".")
        return bool(_PUBLIC_NAME.fullmatch(name)) and not name.endswith(_LOCAL_NAMES)


def is_listed(address: str, prefixes: Sequence[str]) -> bool:
    """Whether it lies under one of the operator's prefixes, however a server resolves its path."""
    path = unquote(unquote(address.partition("?")[0]))
    return not re.search(r"/\.\.|\\", path) and any(_under(address, one) for one in prefixes)


def _under(address: str, prefix: str) -> bool:
    """A prefix must not match by half a host name or half a port number."""
    try:
        given, allowed = urlsplit(address), urlsplit(prefix)
        same_port = allowed.port in {given.port, None}
    except ValueError:
        return False
    return address.startswith(prefix) and given.hostname == allowed.hostname and same_port
