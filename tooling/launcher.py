"""Starts Home Assistant with an HTTP client that resolves no names.

Its own resolver listens for mDNS on every interface, and would fetch icons from the internet.
"""

import sys
from typing import NoReturn, override

from aiohttp import ThreadedResolver
from homeassistant.__main__ import main
from homeassistant.helpers import aiohttp_client


class _OfflineResolver(ThreadedResolver):
    @override
    async def resolve(self, host: str, *args: object, **kwargs: object) -> NoReturn:
        raise OSError(f"{host} is out of reach: this Home Assistant stays on loopback")

    async def real_close(self) -> None:
        await self.close()


if __name__ == "__main__":
    setattr(aiohttp_client, "_async_make_resolver", lambda _: _OfflineResolver())  # noqa: B010
    sys.exit(main())
