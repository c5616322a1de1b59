from contextlib import AsyncExitStack

import pytest

from custom_components.projector_control.core import Addressing, Line, Projector, network_port


@pytest.fixture
async def connect(clock, emulate):
    """Give a function that connects the core to an emulator's port, on the simulated clock."""
    async with AsyncExitStack() as stack:

        async def connect_to(emulator, *, bridge=True, poll=True, **addressing):
            port = network_port("127.0.0.1", await emulator.listen(bridge=bridge))
            line = await stack.enter_async_context(Line(port))
            projector = Projector(line, emulator.model, Addressing(**addressing))
            stack.push_async_callback(projector.close)
            if poll:
                await projector.poll(())
            return projector

        yield connect_to
