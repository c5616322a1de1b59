"""Searches for the next fault. `--evenings` sets how many, `--first-evening` the first seed.

An action that succeeded has happened; nothing is written that nobody asked for; no harm count
is exceeded; and once all is quiet, what is shown is true.
"""

import pytest

from emulator import Emulator
from tests.models import A100, ADCP, FE100, G70, HW40, VW500

from .evening import Evening

# The model, whether it is behind a bridge, and whether its framing is wrapped.
RIGS = [
    (A100, True, False),
    (A100, False, True),
    (FE100, True, False),
    (G70, True, False),
    (ADCP, False, False),
    (HW40, True, False),
    (VW500, False, True),
]
# Evenings that once found a fault.
KNOWN = {123, 146, 170, 238, 503, 680, 843, 1269, 1532, 1653, 1706, 1720, 2612, 3435, 6117, 7895}
KNOWN |= {8000, 8120}


@pytest.mark.timeout(7200)
@pytest.mark.usefixtures("clock", "socket_enabled")
@pytest.mark.parametrize(("model", "is_bridged", "wrapped"), RIGS)
async def test_any_evening(pytestconfig, model, is_bridged, wrapped):
    first, stories, successes = pytestconfig.getoption("first_evening"), [], 0
    seeds = sorted({*range(first, first + pytestconfig.getoption("evenings")), *KNOWN})
    for seed in seeds:
        async with Emulator(model) as emulator:
            emulator.wrapped = wrapped
            await emulator.listen(bridge=is_bridged)
            evening = Evening(emulator, seed, wrapped=wrapped)
            if story := await evening.run():
                stories.append(f"Evening {seed}:\n{story}")
            successes += evening.successes
    print(f"\n{model}: {len(seeds)} evenings, {successes} successes, {len(stories)} broken")  # noqa: T201
    assert not stories, "\n\n".join(stories[:6])
    assert successes >= len(seeds) - 1
