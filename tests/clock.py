"""A clock that jumps ahead whenever the event loop has nothing to do but wait.

Bytes still pass through real loopback sockets, which the kernel delivers at once.
Pseudo-terminals deliver a moment later, so tests that use them run on the real clock.
"""

import asyncio
from contextlib import contextmanager
import random
import time


@contextmanager
def simulated_time():
    loop = asyncio.get_running_loop()
    now = float(int(loop.time()) + 1)
    in_threads = set()
    selector = loop._selector  # noqa: SLF001
    real_select, real_run_in_executor = selector.select, loop.run_in_executor

    def select(timeout):
        nonlocal now
        if in_threads or timeout is None:
            return real_select(0 if timeout == 0 else 0.05)
        if not (events := real_select(0)):
            now += timeout
        return events

    def run_in_executor(*args):
        future = real_run_in_executor(*args)
        in_threads.add(future)
        future.add_done_callback(in_threads.discard)
        return future

    selector.select = select
    loop.run_in_executor = run_in_executor
    loop.time = lambda: now
    # Home Assistant staggers its polls at random.
    random.seed(0)
    yield loop.time
    selector.select = real_select
    ahead = now - time.monotonic()
    loop.time = lambda: time.monotonic() + ahead


async def until(condition, within):
    """Wait for a condition, and give the seconds that it took."""
    loop = asyncio.get_running_loop()
    began = loop.time()
    while not condition():
        assert loop.time() - began < within, f"not within {within} s"
        await asyncio.sleep(0.02)
    return loop.time() - began
