import pytest

from tests.models import GENERIC


@pytest.fixture
def later(emulate):
    """Give a maker of emulators that play a later model's own table."""

    def make(table, *, on=True):
        emulator = emulate(GENERIC, on=on)
        emulator.unit.play(table)
        return emulator

    return make
