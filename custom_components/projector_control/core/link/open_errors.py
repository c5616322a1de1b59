"""Bridges and proxies that are there, but of no use until their owner changes something."""

from ..errors import OpenError


class BridgeNotRawError(OpenError):
    """The bridge speaks Telnet, which damages every frame that holds an FF."""

    code = "bridge_not_raw"


class UnansweredRfc2217Error(OpenError):
    """The server takes the connection, but does not see RFC 2217's negotiation through."""

    code = "rfc2217_unanswered"


class ProxyKeyError(OpenError):
    """An ESPHome device rejects the key or the password, or the lack of one."""

    code = "proxy_wrong_key"


class ProxyOfflineError(OpenError):
    """An ESPHome device cannot be reached."""

    code = "proxy_offline"


class ProxyPortMissingError(OpenError):
    """An ESPHome device has no serial proxy of this name."""

    code = "proxy_port_missing"
