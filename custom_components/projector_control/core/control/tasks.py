"""Runs each command as a task of its own, so that it outlives an impatient caller."""

import asyncio
from collections.abc import Container, Coroutine
from typing import Any

from ..errors import CommandCancelledError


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
        # Its caller may be gone, and asyncio would log an error that nobody fetched.
        if not task.cancelled():
            task.exception()


async def outcome[T](task: asyncio.Task[T]) -> T:
    """Wait for a command. It goes on if the caller is cancelled."""
    await asyncio.wait([task])
    if task.cancelled():
        raise CommandCancelledError
    return task.result()
