"""A real Home Assistant process on loopback, in a configuration folder of its own."""

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager, suppress
import json
from pathlib import Path
import socket
from typing import Any

import aiohttp

from emulator.emulator import LOOPBACK

from . import INTEGRATION, ROOT
from .client import Client

NEWEST_PYTHON = ROOT / ".venvs" / "newest" / "bin" / "python"
USER = PASSWORD = "demo"
_LAUNCHER = Path(__file__).with_name("launcher.py")
_START_TIMEOUT = 180
_STOP_TIMEOUT = 30
# Where Home Assistant's editors save, and what each file holds while it is empty.
_EDITED: dict[str, object] = {"automation": [], "script": {}, "scene": []}


def free_port(wanted: int = 0) -> int:
    """Give this loopback port, or with 0 any; raise OSError if it is taken."""
    with socket.create_server((LOOPBACK, wanted)) as probe:
        return int(probe.getsockname()[1])


class Instance:
    """Has no `default_config`, which would scan the network."""

    def __init__(
        self,
        folder: Path,
        configuration: Mapping[str, Any] | None = None,
        *,
        port: int = 0,
        python: Path = NEWEST_PYTHON,
        link_integration: bool = True,
    ) -> None:
        """Fill the folder. Without `link_integration`, it must be installed in `python`."""
        self.folder = folder
        self.python = python
        self.port = free_port(port)
        self.url = f"http://{LOOPBACK}:{self.port}"
        self.pid = 0
        self._refresh_token: str | None = None
        (folder / ".storage").mkdir(parents=True)
        if link_integration:
            (folder / "custom_components").mkdir()
            (folder / "custom_components" / INTEGRATION.name).symlink_to(INTEGRATION)
        core = {"name": "Home theater", "country": "US", "time_zone": "UTC"}
        self._configure({"homeassistant": core, "config": {}, **(configuration or {})})
        # An address given in YAML is only on trial, and reverts to all interfaces.
        self.store("http", 1, {"server_host": [LOOPBACK], "server_port": self.port})
        # Finishing these steps, and the marketplace, would call the internet.
        self.store("onboarding", 4, {"done": ["core_config", "analytics", "integration"]})
        marketplace = {"entry_id": "marketplace", "domain": "marketplace", "title": "Marketplace"}
        marketplace_off = {"version": 1, "data": {}, "source": "system", "disabled_by": "user"}
        self.store("core.config_entries", 1, {"entries": [marketplace | marketplace_off]})

    def _configure(self, configuration: Mapping[str, Any]) -> None:
        """Put automations, scripts and scenes where the UI can edit them. JSON is YAML."""
        lines = []
        for domain, content in (_EDITED | dict(configuration)).items():
            if domain in _EDITED:
                (self.folder / f"{domain}s.yaml").write_text(json.dumps(content))
                lines.append(f"{domain}: !include {domain}s.yaml")
            else:
                lines.append(f"{domain}: {json.dumps(content)}")
        (self.folder / "configuration.yaml").write_text("\n".join(lines))

    def store(self, key: str, version: int, data: Mapping[str, Any]) -> None:
        """Write one of Home Assistant's storage files."""
        content = {"key": key, "version": version, "data": data}
        (self.folder / ".storage" / key).write_text(json.dumps(content))

    def log(self) -> str:
        """Give all that it has logged."""
        return (self.folder / "output.log").read_text()

    @asynccontextmanager
    async def running(self) -> AsyncIterator[Client]:
        """Start it, sign in once it is up, and stop it at the end whatever happens."""
        with (self.folder / "output.log").open("a") as output:
            process = await asyncio.create_subprocess_exec(
                *(self.python, "-P", _LAUNCHER, "--config", self.folder),
                *("--skip-pip", "--log-no-color"),
                cwd=self.folder,
                stdin=asyncio.subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            )
        self.pid = process.pid
        try:
            async with aiohttp.ClientSession(self.url) as session:
                async with asyncio.timeout(_START_TIMEOUT):
                    token = await self._sign_in(session, process)
                async with Client.connect(session, token) as client:
                    while (await client.ask("get_config"))["state"] != "RUNNING":  # noqa: ASYNC110
                        await asyncio.sleep(0.2)
                    yield client
        finally:
            await _stop(process)

    async def _sign_in(
        self, session: aiohttp.ClientSession, process: asyncio.subprocess.Process
    ) -> str:
        while process.returncode is None:
            with suppress(aiohttp.ClientError):
                return await self._request_token(session)
            await asyncio.sleep(0.3)
        raise RuntimeError(f"Home Assistant stopped while starting:\n{self.log()[-3000:]}")

    async def _request_token(self, session: aiohttp.ClientSession) -> str:
        client_id = f"{self.url}/"
        grant = {"grant_type": "refresh_token", "refresh_token": self._refresh_token}
        if self._refresh_token is None:
            owner = {"name": "Demo", "username": USER, "password": PASSWORD, "language": "en"}
            async with session.post(
                "/api/onboarding/users",
                json=owner | {"client_id": client_id},
                raise_for_status=True,
            ) as response:
                code = (await response.json())["auth_code"]
            grant = {"grant_type": "authorization_code", "code": code}
        async with session.post(
            "/auth/token", data=grant | {"client_id": client_id}, raise_for_status=True
        ) as response:
            tokens = await response.json()
        self._refresh_token = tokens.get("refresh_token", self._refresh_token)
        return str(tokens["access_token"])


async def _stop(process: asyncio.subprocess.Process) -> None:
    with suppress(ProcessLookupError):
        process.terminate()
    try:
        await asyncio.wait_for(process.wait(), _STOP_TIMEOUT)
    finally:
        with suppress(ProcessLookupError):
            process.kill()
