"""Random use of a wayward projector on a bad line. `--soak` sets the number of exchanges."""

import asyncio
from collections import Counter
from dataclasses import replace
import gc
import logging
import random

from homeassistant.exceptions import HomeAssistantError
import pytest

from emulator import Faults, Refusal, Standby
from tests.models import A100, ADCP, FE100, G70, HW40, VW500

from .rig import descriptors

LEVELS = ("brightness", "contrast", "tint")
BAD_LINE = Faults(
    lose=0.02,
    late=0.01,
    split=0.05,
    truncate=0.005,
    noise=0.01,
    disconnect=0.002,
    wrong_length=0.005,
    switcher_block=0.01,
)
SLOWEST_CHANGE = 2.5
LAG_OF_A_STOP = 3


class Soak:
    def __init__(self, rig, seed):
        self.rig, self.unit, self.dice = rig, rig.unit, random.Random(seed)
        self.outcomes = Counter()
        self.changed_by_remote = set()

    def command(self):
        """Give the action, its data, and the setting and value that it should leave."""
        dice, rig = self.dice, self.rig
        key, value = dice.choice(LEVELS), 2 * dice.randrange(15)
        source = dice.choice(rig.attribute("source_list"))
        option = dice.choice(rig.attribute("options", "color_temperature"))
        muted = dice.random() < 0.5
        return dice.choice(
            [
                *[("set_value", key, {"value": value}, key, value)] * 3,
                ("select_source", "player", {"source": source}, "source", source),
                (
                    "select_option",
                    "color_temperature",
                    {"option": option},
                    "color_temperature",
                    option,
                ),
                ("turn_on" if muted else "turn_off", "picture_mute", {}, "picture_mute", muted),
            ]
        )

    async def call(self, action, entity, data):
        """Return whether it claims success. Any error but Home Assistant's fails the test."""
        try:
            await self.rig.call(action, entity, **data)
        except HomeAssistantError as error:
            self.outcomes[error.translation_key] += 1
            return False
        self.outcomes["applied"] += 1
        return True

    async def burst(self):
        """Call several actions at once. For each setting the last must hold, or have raised."""
        commands = [self.command() for _ in range(self.dice.randint(1, 4))]
        results = await asyncio.gather(*(self.call(*command[:3]) for command in commands))
        last = {
            command[3]: (command[4], result)
            for command, result in zip(commands, results, strict=True)
        }
        for key, (value, applied) in last.items():
            # Standby cannot be read, so it goes by what was known before a last use of the remote.
            is_unknowable = self.unit.phase != "on" and self.changed_by_remote & {key, "source"}
            assert not applied or is_unknowable or self.unit.value(key) == value, (key, commands)

    def change_quirks(self):
        dice, unit, faults = self.dice, self.unit, self.rig.emulator.faults
        unit.refusal = dice.choice(list(Refusal))
        unit.refuses_power_reads_while_warming = dice.random() < 0.3
        unit.standby = dice.choice([Standby.STATUS, Standby.POWER_ONLY])
        unit.shows_after = dice.choice([0, 0, 0.3, 1, SLOWEST_CHANGE])
        unit.deaf_after_source_change = dice.choice([0, 0, 1, 5])
        unit.power_ons_to_ignore = dice.choice([0, 0, 1])
        unit.strikes_to_fail = int(dice.random() < 0.1)
        faults.lag = dice.choice([0, 0, 0, 0.2])
        faults.hang_up = dice.random() < 0.1

    async def power_cycle(self):
        self.change_quirks()
        how = self.dice.choice(["action", "remote", "mains"])
        # Home Assistant skips an unavailable entity without an error.
        is_available = self.rig.state() != "unavailable"
        if how == "action" and is_available and await self.call("turn_off", "player", {}):
            assert self.unit.phase in ("cooling_down", "standby")
        if how == "remote":
            self.unit.press_power(on=False)
        self.unit.set_mains(on=how != "mains")
        pause = self.dice.uniform(0, 35)
        # For a moment a later Sony still reports on, and no read could show the remote's press.
        is_lagging = how == "remote" and self.rig.projector.driver.power_lag
        await asyncio.sleep(max(pause, LAG_OF_A_STOP) if is_lagging else pause)
        self.unit.set_mains(on=True)
        with self.rig.emulator.referee.allowing(starts=1):
            if self.rig.state() != "unavailable" and await self.call("turn_on", "player", {}):
                assert self.unit.phase in ("warming_up", "on")

    async def settle_and_compare(self):
        faults, self.rig.emulator.faults = self.rig.emulator.faults, Faults()
        await asyncio.sleep(70)
        rig, unit = self.rig, self.unit
        assert rig.state("power_state") == unit.phase
        if unit.phase == "on":
            self.changed_by_remote.clear()
            assert rig.attribute("source") == unit.value("source")
            for key in (*LEVELS, "color_temperature"):
                assert rig.state(key) == str(unit.value(key))
            assert (rig.state("picture_mute") == "on") is unit.value("picture_mute")
        rig.emulator.faults = faults

    async def run(self, exchanges):
        while self.rig.emulator.exchanges < exchanges:
            for _ in range(30):
                if self.dice.random() < 0.06 or self.rig.state() != "on":
                    await self.power_cycle()
                if self.rig.state() != "unavailable":
                    await self.burst()
                if self.dice.random() < 0.1 and self.unit.phase == "on":
                    key, value = self.command()[3:]
                    self.unit.remote(key, value)
                    self.changed_by_remote.add(key)
                await asyncio.sleep(self.dice.expovariate(0.5))
            await self.settle_and_compare()


@pytest.mark.timeout(3600)
@pytest.mark.parametrize(
    ("model", "network", "stride"),
    [
        (A100, False, 1),
        (A100, True, -2),
        (FE100, False, None),
        (G70, False, None),
        (ADCP, True, None),
        (HW40, False, None),
        (VW500, True, None),
    ],
)
async def test_soak(hass, add, emulate, pytestconfig, caplog, model, network, stride):
    caplog.set_level(logging.INFO)
    seed = pytestconfig.getoption("soak_seed")
    emulator = emulate(model, on=True)
    emulator.wrapped = network and model != ADCP
    if stride:
        emulator.unit.stride = stride
        emulator.password = "" if network else None
    rig = await add(emulator, network=network)
    # These never change, so any other value would have come from a wrong reply.
    steady = {rig.entity_id(key) for key in ("color", "sharpness")}
    for key in ("color", "sharpness"):
        assert rig.state(key) != "unknown"
    true_states = {(name, hass.states.get(name).state) for name in steady}
    changes = rig.record_changes()
    tasks, files = len(asyncio.all_tasks()), descriptors()
    emulator.faults = replace(BAD_LINE, dice=random.Random(seed))
    soak = Soak(rig, seed)

    await soak.run(pytestconfig.getoption("soak"))

    print(f"\n{model}: {emulator.exchanges} exchanges, {dict(soak.outcomes)}")  # noqa: T201
    shown = {(name, state.state) for name, state in changes if name in steady}
    assert {each for each in shown if each[1] not in ("unavailable", "unknown")} <= true_states
    # One start in ten is made to fail, and the commands that follow it must fail too.
    of_failed_starts = sum(soak.outcomes[key] for key in ("start_fault", "start_failed", "standby"))
    assert soak.outcomes["applied"] > 0.95 * (soak.outcomes.total() - of_failed_starts)
    assert of_failed_starts < 0.1 * soak.outcomes.total()
    gc.collect()
    # A scheduled poll may be running, with the line's worker.
    assert len(asyncio.all_tasks()) <= tasks + 2
    assert descriptors() == files
    assert not [r for r in caplog.records if r.exc_info and r.levelno > logging.DEBUG]
