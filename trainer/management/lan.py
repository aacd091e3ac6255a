"""This computer's addresses on the local network, found with no need of the internet."""

import re

import ifaddr

# Containers, virtual machines and VPNs have adapters that the rest of the room cannot reach.
_VIRTUAL = re.compile(
    r"docker|^br-|veth|virbr|vbox|virtual|vmnet|vmware|hyper-v|wsl|^u?tun|^tap|^wg|vpn|tailscale",
    re.IGNORECASE,
)


def lan_addresses() -> list[str]:
    """The likeliest first. A self-assigned address will do on a switch with no router."""
    found = [
        (ip.ip.startswith("169.254."), bool(_VIRTUAL.search(adapter.nice_name)), ip.ip)
        for adapter in ifaddr.get_adapters()
        for ip in adapter.ips
        if isinstance(ip.ip, str) and not ip.ip.startswith("127.")
    ]
    best = sorted(found, key=lambda one: (one[1], one[0]))
    # Windows gives every unplugged adapter a self-assigned address.
    return [ip for place, (own, _, ip) in enumerate(best) if not (own and place)]
