"""Who really sent a request that a reverse proxy passed on."""

from collections.abc import Sequence
from ipaddress import IPv4Network, IPv6Address, IPv6Network, ip_address


class TrustedProxies:
    def __init__(self, networks: Sequence[IPv4Network | IPv6Network]) -> None:
        self._networks = networks

    def __contains__(self, address: str) -> bool:
        if not self._networks:
            return False
        parsed = ip_address(address)
        if isinstance(parsed, IPv6Address) and parsed.ipv4_mapped:
            parsed = parsed.ipv4_mapped
        return any(parsed in network for network in self._networks)

    def client(self, peer: str, forwarded_for: str) -> str:
        """The nearest address that is not a trusted proxy's.

        Each proxy appends its own peer, so whatever stands further left was typed by the client.
        """
        nearest = peer
        for hop in reversed(forwarded_for.split(",")):
            if nearest not in self:
                break
            try:
                nearest = str(ip_address(hop.strip()))
            except ValueError:
                break
        return nearest
