"""Drives a running Home Assistant through its public API."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from itertools import count
from typing import Any, Self

import aiohttp

DOMAIN = "projector_control"
_FLOWS = "/api/config/config_entries/flow"


class ApiError(Exception):
    """Home Assistant answered with an error."""


class Client:
    """Keeps a live copy of all states."""

    def __init__(
        self, session: aiohttp.ClientSession, token: str, socket: aiohttp.ClientWebSocketResponse
    ) -> None:
        """Use `connect` instead."""
        self._session = session
        self._headers = {"Authorization": f"Bearer {token}"}
        self._socket = socket
        self._ids = count(1)
        self._replies: dict[int, asyncio.Future[Any]] = {}
        self._changed = asyncio.Event()
        self.states: dict[str, Any] = {}

    @classmethod
    @asynccontextmanager
    async def connect(cls, session: aiohttp.ClientSession, token: str) -> AsyncIterator[Self]:
        """Open the WebSocket for the length of a block."""
        async with session.ws_connect("/api/websocket", max_msg_size=0) as socket:
            await socket.receive_json()
            await socket.send_json({"type": "auth", "access_token": token})
            await socket.receive_json()
            client = cls(session, token, socket)
            listener = asyncio.create_task(client._listen())
            try:
                await client.ask("subscribe_events", event_type="state_changed")
                client.states |= {
                    each["entity_id"]: each for each in await client.ask("get_states")
                }
                yield client
            finally:
                listener.cancel()
                await asyncio.wait([listener])

    async def ask(self, kind: str, /, **fields: object) -> Any:  # noqa: ANN401
        """Send a WebSocket command, and give its result."""
        number = next(self._ids)
        reply = self._replies[number] = asyncio.get_running_loop().create_future()
        await self._socket.send_json({"id": number, "type": kind, **fields})
        return await reply

    async def http(self, method: str, path: str, body: object = None) -> Any:  # noqa: ANN401
        """Make a REST request, and give its JSON."""
        async with self._session.request(
            method, path, json=body, headers=self._headers
        ) as response:
            if not response.ok:
                raise ApiError(f"{response.status}: {await response.text()}")
            return await response.json()

    async def call(
        self, action: str, entity_id: str, *, respond: bool = False, **data: object
    ) -> Any:  # noqa: ANN401
        """Call an action, wait for it, and give any response."""
        domain, service = action.split(".")
        result = await self.ask(
            "call_service",
            domain=domain,
            service=service,
            service_data={"entity_id": entity_id, **data},
            return_response=respond,
        )
        return result["response"][entity_id] if respond else None

    async def shows(
        self, entity_id: str, expected: object, attribute: str | None = None, within: float = 30
    ) -> None:
        """Wait until an entity has this state, or this value of an attribute."""

        def current() -> object:
            state = self.states.get(entity_id) or {"state": None, "attributes": {}}
            return state["attributes"].get(attribute) if attribute else state["state"]

        try:
            await self.until(lambda: current() == expected, within)
        except TimeoutError:
            raise TimeoutError(f"{entity_id} shows {current()}, not {expected}") from None

    async def until(self, condition: Callable[[], bool], within: float) -> None:
        """Wait until the states meet a condition."""
        async with asyncio.timeout(within):
            while not condition():
                self._changed.clear()
                await self._changed.wait()

    async def start_flow(self, **place: object) -> Any:  # noqa: ANN401
        """Give the set-up dialog a port or a host, and give the step after the search."""
        step = await self.http("POST", _FLOWS, {"handler": DOMAIN})
        path = f"{_FLOWS}/{step['flow_id']}"
        await self.http(
            "POST", path, {"next_step_id": "serial" if "device" in place else "network"}
        )
        step = await self.http("POST", path, place)
        while step["type"] == "progress":
            await asyncio.sleep(0.2)
            step = await self.http("GET", path)
        return step

    async def add_projector(self, name: str, model: str | None = None, **place: object) -> str:
        """Add a projector, as `model` if it cannot tell its own, and give its entry's ID."""
        step = await self.start_flow(**place)
        answers = {"name": name}
        if model is not None and step.get("step_id") == "unknown_model":
            answers["model"] = model
        elif step.get("step_id") != "model":
            raise ApiError(f"{name} was not detected: {step}")
        done = await self.http("POST", f"{_FLOWS}/{step['flow_id']}", answers)
        return str(done["result"]["entry_id"])

    async def _listen(self) -> None:
        try:
            async for frame in self._socket:
                self._take(frame.json())
        finally:
            for reply in self._replies.values():
                reply.cancel()

    def _take(self, message: dict[str, Any]) -> None:
        if message["type"] == "event":
            change = message["event"]["data"]
            self.states[change["entity_id"]] = change["new_state"]
            self._changed.set()
        elif (reply := self._replies.pop(message["id"])).done():
            return
        elif message["success"]:
            reply.set_result(message["result"])
        else:
            reply.set_exception(ApiError(message["error"]["message"]))
