from hypothesis import settings
import pytest

# Before the test plugin puts a package of the same name on the path.
import custom_components.projector_control  # noqa: F401
from emulator import Emulator

from .clock import simulated_time

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=200, database=None
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--soak", type=int, default=3000, help="exchanges in each soak test")
    parser.addoption("--soak-seed", type=int, default=1)
    parser.addoption("--evenings", type=int, default=50, help="sequences in each property test")
    parser.addoption("--first-evening", type=int, default=0)
    parser.addoption("--fuzz", type=int, default=3000, help="streams in each fuzz test")
    parser.addoption("--screenshots", help="keep the browser test's screenshots in this folder")


@pytest.fixture
def enable_event_loop_debug():
    """Replace the plugin's fixture: debug mode makes each of many exchanges slow."""


@pytest.fixture
async def clock():
    with simulated_time() as now:
        yield now


@pytest.fixture
async def emulate(socket_enabled):
    """Give a maker of emulators. A timing rule broken on any of them fails the test."""
    emulators = []

    def make(model, *, on=False, **options):
        emulator = Emulator(model, **options)
        for unit in emulator.units if on else ():
            unit.skip_to_on()
        emulators.append(emulator)
        return emulator

    yield make
    for emulator in emulators:
        await emulator.close()
    assert [rule for emulator in emulators for rule in emulator.referee.violations] == []
