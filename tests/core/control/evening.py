"""One random evening: commands, the projector's own remote and restarts, with any quirks."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field
from math import inf
import random

from custom_components.projector_control.core import (
    Addressing,
    Line,
    Projector,
    ProjectorError,
    network_port,
)
from emulator import Refusal, Standby
from emulator.emulator import LOOPBACK

POWER = "power"
LIT = ("warming_up", "on")
LEVELS = ("contrast", "tint")
WATCHED = ("source", "picture_mute", *LEVELS)
# Nobody touches these.
BYSTANDERS = ("brightness", "sharpness", "color_temperature")
# One write, and the repeats of a warm-up that ignores them for as long as any is waited for.
MOST_WRITES = 15
SLOWEST_CHANGE = 2.5
POLL_INTERVAL = 3
# Cooling, a start, a warm-up and a source, each waited for as long as any is.
LONGEST_CALL = 900


@dataclass(eq=False)
class Ask:
    key: str
    value: object
    began: float
    ended: float = inf
    has_held: bool = False
    # The inputs in which the level changed while this was the only ask for it.
    inputs: set = field(default_factory=set)


class Evening:
    def __init__(self, emulator, seed, *, wrapped=False):
        self.emulator, self.unit, self.dice = emulator, emulator.unit, random.Random(seed)
        self.now = asyncio.get_running_loop().time
        self.addressing = Addressing(wrapped=wrapped)
        self.silence_is_off = self.dice.random() < 0.3
        self.asks, self.calls, self.story, self.broken = [], [], [], []
        self.successes = self.starts_by_remote = 0
        self.remote_at = self.restarted_at = -inf
        self.began = self.now()
        self.choose_quirks(seed)
        self.seen = self.truth()
        self.writes_seen = 0
        deliver = emulator.faults.deliver
        emulator.faults.deliver = lambda reply: (self.observe(), deliver(reply))[1]

    def choose_quirks(self, seed):
        dice, unit, faults = self.dice, self.unit, self.emulator.faults
        unit.warm_up = dice.choice([4, 6, 9, 9, 35])
        unit.cool_down = min(unit.cool_down, dice.choice([3, 8]))
        unit.refusal = dice.choice(list(Refusal))
        unit.refuses_power_reads_while_warming = dice.random() < 0.4
        if dice.random() < 0.6:
            unit.skip_to_on()
        faults.dice = random.Random(seed)
        quirks = [
            (unit, "standby", list(Standby)),
            (unit, "shows_after", [0.3, 1, SLOWEST_CHANGE]),
            (unit, "stride", [2, 4, -1, -4]),
            (unit, "strikes_to_fail", [1, 100]),
            (unit, "power_ons_to_ignore", [1, 2]),
            (unit, "power_commands_to_swallow", [[2], [7]]),
            (unit, "deaf_after_source_change", [1, 5]),
            (unit, "without_effect", [{"tint"}]),
            (faults, "lose", [0.03, 0.1]),
            (faults, "late", [0.02]),
            (faults, "split", [0.2]),
            (faults, "noise", [0.02]),
            (faults, "disconnect", [0.01]),
            (faults, "lag", [0.2]),
            (faults, "wrong_length", [0.02]),
            (faults, "switcher_block", [0.05]),
        ]
        for owner, name, values in quirks:
            if dice.random() < 0.15 and hasattr(owner, name):
                setattr(owner, name, dice.choice(values))
                self.tell(f"{name} = {getattr(owner, name)}")
        self.tell(
            f"{unit.phase}; warm-up {unit.warm_up} s by {unit.refusal}, power reads too: "
            f"{unit.refuses_power_reads_while_warming}; silence is off: {self.silence_is_off}"
        )

    def tell(self, text):
        self.story.append(f"{self.now() - self.began:7.2f} {text}")

    def check(self, holds, complaint):
        if not holds:
            self.tell(f"BROKEN: {complaint}")
            self.broken.append(complaint)

    def truth(self):
        values = {key: self.unit.value(key) for key in (*WATCHED, *BYSTANDERS)}
        return values | {POWER: self.unit.phase in LIT}

    def recent(self, key=None, grace=SLOWEST_CHANGE + 1.5):
        """Give the asks whose writes may still be on their way or showing."""
        return [a for a in self.asks if key in (None, a.key) and self.now() <= a.ended + grace]

    def observe(self):
        """Compare the projector with what it was at the last look."""
        before, self.seen = self.seen, self.truth()
        for ask in self.recent(grace=0):
            ask.has_held |= self.seen[ask.key] == ask.value
        self.observe_writes()
        is_same_input = before["source"] == self.seen["source"]
        for key in (*WATCHED, *BYSTANDERS) if is_same_input else ("source",):
            if before[key] != (value := self.seen[key]):
                asks = self.recent(key)
                is_on_the_way = key in LEVELS and hasattr(self.unit, "stride") and asks
                is_asked = value in [ask.value for ask in asks]
                self.check(is_on_the_way or is_asked, f"nobody asked for {key} = {value}")
                if key in LEVELS and len(asks) == 1:
                    asks[0].inputs.add(self.seen["source"])

    def observe_writes(self):
        writes, self.writes_seen = len(self.harm.writes) - self.writes_seen, len(self.harm.writes)
        # A power-off that only silence confirmed stands for two minutes, and is then held.
        vigil = self.silence_is_off and any(not a.value for a in self.recent(POWER, grace=245))
        self.check(not writes or self.recent() or vigil, "a write while nothing was asked")

    def random_setting(self):
        dice, model = self.dice, self.projector.model
        key = dice.choice(WATCHED)
        if key == "source":
            return key, dice.choice(model.default_sources[:3])
        return key, dice.random() < 0.5 if key == "picture_mute" else 4 * dice.randrange(5)

    def random_command(self):
        is_lit = self.unit.phase in LIT
        if self.dice.random() < (0.2 if is_lit else 0.7):
            return POWER, self.dice.random() < (0.3 if is_lit else 0.85)
        return self.random_setting()

    def ask(self, key, value):
        self.tell(f"ask {key} = {value}")
        ask = Ask(key, value, self.now())
        self.asks.append(ask)
        self.calls.append(asyncio.create_task(self.call(ask)))
        return self.calls[-1]

    async def call(self, ask):
        projector = self.projector
        try:
            async with asyncio.timeout(LONGEST_CALL):
                if ask.key != POWER:
                    await projector.set(ask.key, ask.value)
                else:
                    await (projector.turn_on() if ask.value else projector.turn_off())
        except TimeoutError:
            self.check(False, f"{ask.key} = {ask.value} never returned")
        except ProjectorError as error:
            self.tell(f"{ask.key} = {ask.value} failed: {error}")
        else:
            self.tell(f"{ask.key} = {ask.value} succeeded")
            self.successes += 1
            self.observe()
            self.check(self.has_happened(ask), f"{ask.key} = {ask.value} did not happen")
        ask.ended = self.now()
        self.check(len(ask.inputs) < 2 or self.remote_at > ask.began - 5, f"{ask.key} spilled over")

    def has_happened(self, ask):
        truth, power = self.seen[ask.key], self.projector.power
        newer = [a for a in self.asks[self.asks.index(ask) :] if a.key == ask.key != POWER]
        if truth == ask.value or any(truth == each.value for each in newer):
            return True
        if ask.key == POWER:
            # What no read can show: a status that lags, and a warm-up that looks like standby.
            is_unseen = max(self.remote_at, self.restarted_at) > ask.began - 2 * power.watch
            is_disguised = self.unit.phase == "warming_up" and power.stage == "dormant"
            return (
                ask.has_held or is_disguised or power.is_presumed or (is_unseen and power.watch > 3)
            )
        others = [a for a in self.recent() if a.key in ("source", POWER) and a is not ask]
        if self.unit.phase not in LIT or others:
            # The last known value, or the old input's, may have been changed by remote unseen.
            return any(each.has_held for each in newer) or self.remote_at > -inf or bool(others)
        return self.remote_at >= ask.began and any(each.has_held for each in newer)

    async def command_alone(self):
        """With nothing else going on, all harm is down to one command."""
        await asyncio.gather(*self.calls)
        await asyncio.sleep(self.unit.shows_after)
        key, value = self.random_command()
        is_stepped = key in LEVELS and hasattr(self.unit, "stride")
        # A CRT's source takes two frames, and so does the power-on of a later Sony.
        frames = 2 if key in ("source", POWER) else 1
        start = self.unit.value(key) if is_stepped else 0
        is_reachable = is_stepped and (value - start) % self.unit.stride == 0
        with self.emulator.referee.allowing(
            starts=int((key, value) == (POWER, True)),
            writes=MOST_WRITES * frames + (2 * abs(value - start) if is_stepped else 0),
            level=(key, value) if is_reachable else None,
        ):
            await self.ask(key, value)
            await asyncio.sleep(self.unit.shows_after)

    async def commands_together(self):
        for _ in range(self.dice.randint(1, 3)):
            self.ask(*self.random_command())
            await asyncio.sleep(self.dice.choice([0, 0, 0.03, 0.5, 2]))

    async def use_remote(self):
        self.observe()
        key, value = self.random_command()
        self.tell(f"remote {key} = {value} while {self.unit.phase}")
        self.remote_at = self.now()
        if key == POWER:
            self.starts_by_remote += value and self.unit.phase == "standby"
            self.unit.press_power(on=value)
        elif self.unit.phase == "on":
            self.unit.remote(key, value)
        self.seen = self.truth()

    async def restart(self):
        self.tell("restart")
        snapshot = await self.stop()
        await asyncio.sleep(self.dice.choice([0.3, 5]) + self.unit.shows_after)
        self.restarted_at = self.now()
        self.start(snapshot)

    async def wait(self):
        await asyncio.sleep(self.dice.choice([0.2, 1, 3, 8]))

    def start(self, snapshot):
        self.line = Line(network_port(LOOPBACK, self.emulator.port))
        self.projector = Projector(
            self.line, self.emulator.model, self.addressing, silence_is_off=self.silence_is_off
        )
        self.projector.restore(snapshot)
        self.polling = asyncio.create_task(self.poll(self.projector))

    async def poll(self, projector):
        with suppress(ProjectorError):
            while True:
                await projector.poll(WATCHED)
                await asyncio.sleep(POLL_INTERVAL)

    async def keep_looking(self):
        while True:
            await asyncio.sleep(1)
            self.observe()

    async def stop(self):
        self.polling.cancel()
        await self.projector.close()
        snapshot = self.projector.snapshot()
        await self.line.close()
        await asyncio.wait([self.polling, *self.calls])
        if not self.polling.cancelled():
            self.polling.result()
        return snapshot

    def untruths(self):
        projector, unit = self.projector, self.unit
        is_mute = unit.phase == "standby" and unit.standby in (Standby.SILENT, Standby.NOTHING)
        phases = {unit.phase, None} if is_mute and not self.silence_is_off else {unit.phase}
        wrong = [] if projector.phase in phases else [f"{projector.power.stage} for {unit.phase}"]
        return wrong + [
            f"{key} {projector.shown(key)} for {unit.value(key)}"
            for key in (WATCHED if unit.phase == "on" else ())
            if projector.shown(key) != unit.value(key)
        ]

    async def settle(self):
        await asyncio.gather(*self.calls)
        faults = self.emulator.faults
        faults.lose = faults.late = faults.noise = faults.disconnect = faults.wrong_length = 0
        await asyncio.sleep(SLOWEST_CHANGE)
        while self.unit.phase in ("warming_up", "cooling_down"):  # noqa: ASYNC110
            await asyncio.sleep(1)
        give_up_at = self.now() + 125
        while self.untruths() and self.now() < give_up_at:  # noqa: ASYNC110
            await asyncio.sleep(1)
        self.check(not self.untruths(), f"it shows {self.untruths()}")

    async def run(self):
        """Give the story if an invariant broke."""
        steps = [self.command_alone] * 3 + [self.commands_together, self.use_remote, self.wait] * 2
        with self.emulator.referee.allowing(starts=inf) as self.harm:
            self.start({})
            # Replies show most moments, but a deaf projector gives none.
            looking = asyncio.create_task(self.keep_looking())
            await self.wait()
            for step in self.dice.choices([*steps, self.restart], k=self.dice.randint(3, 8)):
                await step()
            await self.settle()
            await self.stop()
            looking.cancel()
        self.observe()
        starts = self.harm.starts - self.starts_by_remote
        asked = sum((ask.key, ask.value) == (POWER, True) for ask in self.asks)
        self.check(starts <= asked, f"{starts} starts for {asked} asked")
        violations = self.emulator.referee.violations
        self.check(not violations, violations)
        return "\n".join(self.story) if self.broken else None
