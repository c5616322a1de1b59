"""Runs each command as a task of its own, so that it outlives an impatient caller."""

import asyncio
from collections.abc import Container, Coroutine
import logging
from typing import Any

from ..errors import CommandCancelledError, ProjectorError

_LOGGER = logging.getLogger(__name__)


class Tasks:
    """The commands that are under way."""

    def __init__(self) -> None:
        """Run nothing yet."""
        self._running: set[asyncio.Task[Any]] = set()
        self._is_closed = False

    def start[T](self, work: Coroutine[Any, Any, T]) -> asyncio.Task[T]:
        """Run a command, unless closed."""
        if self._is_closed:
            work.close()
            raise CommandCancelledError
        task = asyncio.create_task(work, name="projector command")
        self._running.add(task)
        task.add_done_callback(self._finished)
        return task

    def cancel(self, but: Container[asyncio.Task[Any]] = ()) -> None:
        """Drop them all, save a few."""
        for task in self._running:
            if task not in but:
                task.cancel()

    async def close(self) -> None:
        """Drop them all, and take no more."""
        self._is_closed = True
        self.cancel()
        if self._running:
            await asyncio.wait(self._running)

    def _finished(self, task: asyncio.Task[Any]) -> None:
        self._running.discard(task)
        # Its caller may be gone. A projector's refusal is then no news, but a bug still is.
        error = None if task.cancelled() else task.exception()
        if error is not None and not isinstance(error, ProjectorError):
            _LOGGER.error("A command failed unexpectedly", exc_info=error)


async def outcome[T](task: asyncio.Task[T]) -> T:
    """Wait for a command. It goes on if the caller is cancelled."""
    await asyncio.wait([task])
    if task.cancelled():
        raise CommandCancelledError
    return task.result()
