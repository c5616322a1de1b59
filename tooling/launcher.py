"""Starts Home Assistant without its mDNS resolver, which would listen on every interface."""

import sys

from aiohttp import ThreadedResolver
from homeassistant.__main__ import main
from homeassistant.helpers import aiohttp_client


class _PlainResolver(ThreadedResolver):
    async def real_close(self) -> None:
        await self.close()


if __name__ == "__main__":
    setattr(aiohttp_client, "_async_make_resolver", lambda _: _PlainResolver())  # noqa: B010
    sys.exit(main())
