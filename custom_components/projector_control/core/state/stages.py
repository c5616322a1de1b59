"""The power phase as a table: a stage and a piece of evidence give the next stage.

A stage is a phase together with how it is known.
"""

from collections.abc import Mapping
from enum import Enum, StrEnum, auto
from math import inf
from typing import NamedTuple

from ..protocols.driver import Phase

LONGEST_WARM_UP = 120.0


class Stage(StrEnum):
    """What is believed of the power, and on what grounds."""

    UNKNOWN = auto()
    # Unknown, and it was not running when the last run ended.
    RESUMED = auto()
    LOST = auto()
    # It answers, but will not tell its power.
    UNTOLD = auto()
    # Long without an answer, which its owner says means off.
    ASLEEP = auto()
    STANDBY = auto()
    # Refuses the power read as "not on".
    DORMANT = auto()
    # A standby that stopped answering, which may be a start.
    QUIET = auto()
    # Took a power-on, and stopped answering.
    STARTING = auto()
    WARMING = auto()
    WARMING_AND_REFUSING = auto()
    WARMING_AS_REPORTED = auto()
    # Found on; the source has yet to show whether it is warming up.
    MET = auto()
    MET_AGAIN = auto()
    # On, but a warm-up that acknowledges and ignores cannot be ruled out.
    UNPROVEN = auto()
    JUST_READY = auto()
    ON = auto()
    # Took a power-off, and stopped answering.
    STOPPING = auto()
    COOLING = auto()


class Evidence(Enum):
    """What can be learned."""

    READS_STANDBY = auto()
    READS_WARMING = auto()
    READS_ON = auto()
    READS_COOLING = auto()
    # On, just after a power-on.
    READS_STARTED = auto()
    # On, in a protocol that would have said warming up.
    READS_READY = auto()
    SAYS_NOT_ON = auto()
    # The power read was refused or lost.
    NO_READING = auto()
    NO_READING_AFTER_ON = auto()
    NO_READING_AFTER_OFF = auto()
    LONG_NOT_ON = auto()
    LONG_REFUSAL = auto()
    LONG_SILENCE = auto()
    # Either of the two before, where silence is shown as off.
    LONG_SLEEP = auto()
    SOURCE_ANSWERS = auto()
    SOURCE_REFUSED = auto()
    SOURCE_SAYS_NOT_ON = auto()
    OBEYS = auto()
    TIME_IS_UP = auto()


class Meaning(NamedTuple):
    """What a stage shows, and for how long it holds."""

    phase: Phase | None
    # Seconds without any answer that end it.
    silence: float
    # Seconds from the start of its phase until time is up.
    lasts: float = inf
    # Whether the phase is taken from silence rather than read.
    is_presumed: bool = False


_S, _E = Stage, Evidence
_WHILE_ON, _WHILE_OFF, _WHILE_WARMING = 13.0, 90.0, 115.0

MEANINGS: Mapping[Stage, Meaning] = {
    _S.UNKNOWN: Meaning(None, 4.0),
    _S.RESUMED: Meaning(None, 4.0),
    _S.LOST: Meaning(None, 0.0),
    _S.UNTOLD: Meaning(None, _WHILE_ON),
    _S.ASLEEP: Meaning(Phase.STANDBY, inf, is_presumed=True),
    _S.STANDBY: Meaning(Phase.STANDBY, _WHILE_OFF),
    _S.DORMANT: Meaning(Phase.STANDBY, _WHILE_OFF),
    _S.QUIET: Meaning(Phase.STANDBY, _WHILE_OFF, is_presumed=True),
    _S.STARTING: Meaning(Phase.WARMING_UP, _WHILE_WARMING, is_presumed=True),
    # Assumed for a projector that answers reads all through its warm-up.
    _S.WARMING: Meaning(Phase.WARMING_UP, _WHILE_WARMING, lasts=30.0),
    _S.WARMING_AND_REFUSING: Meaning(Phase.WARMING_UP, _WHILE_WARMING, lasts=LONGEST_WARM_UP),
    _S.WARMING_AS_REPORTED: Meaning(Phase.WARMING_UP, _WHILE_WARMING),
    _S.MET: Meaning(Phase.ON, _WHILE_ON, lasts=15.0),
    _S.MET_AGAIN: Meaning(Phase.ON, _WHILE_ON, lasts=15.0),
    _S.UNPROVEN: Meaning(Phase.ON, _WHILE_ON, lasts=90.0),
    _S.JUST_READY: Meaning(Phase.ON, _WHILE_ON, lasts=15.0),
    _S.ON: Meaning(Phase.ON, _WHILE_ON),
    _S.STOPPING: Meaning(Phase.COOLING_DOWN, _WHILE_OFF, is_presumed=True),
    _S.COOLING: Meaning(Phase.COOLING_DOWN, _WHILE_OFF),
}

_ANY = tuple(Stage)
_OUT_OF_TOUCH = (_S.RESUMED, _S.LOST, _S.UNTOLD, _S.ASLEEP)
_OFF = (_S.STANDBY, _S.DORMANT, _S.QUIET, _S.COOLING)
_MET = (_S.MET, _S.MET_AGAIN)
_WARMING = (_S.WARMING, _S.WARMING_AND_REFUSING)
_ON = (*_MET, _S.UNPROVEN, _S.JUST_READY, _S.ON)
_NOT_ON = tuple(stage for stage in Stage if stage not in _ON)

# Evidence, the stages in which it counts, and the next stage. Anything else changes nothing.
TRANSITIONS: tuple[tuple[Evidence, tuple[Stage, ...], Stage], ...] = (
    (_E.READS_STANDBY, _ANY, _S.STANDBY),
    (_E.READS_WARMING, _ANY, _S.WARMING_AS_REPORTED),
    (_E.READS_COOLING, _ANY, _S.COOLING),
    (_E.READS_READY, _NOT_ON, _S.JUST_READY),
    (_E.READS_ON, (_S.UNKNOWN,), _S.MET),
    (_E.READS_ON, (*_OUT_OF_TOUCH, _S.STOPPING), _S.MET_AGAIN),
    (_E.READS_ON, (*_OFF, _S.STARTING), _S.WARMING),
    (_E.READS_ON, (_S.WARMING_AS_REPORTED,), _S.JUST_READY),
    (_E.READS_STARTED, (_S.UNKNOWN, *_OUT_OF_TOUCH, _S.STOPPING), _S.WARMING),
    (_E.SAYS_NOT_ON, (_S.STANDBY,), _S.QUIET),
    (
        _E.SAYS_NOT_ON,
        tuple(each for each in Stage if each not in (_S.STANDBY, _S.QUIET, _S.STARTING)),
        _S.DORMANT,
    ),
    (_E.NO_READING, (_S.STANDBY, _S.DORMANT), _S.QUIET),
    (_E.NO_READING_AFTER_ON, (_S.UNKNOWN, *_OUT_OF_TOUCH, _S.QUIET), _S.STARTING),
    (_E.NO_READING_AFTER_OFF, _ON, _S.STOPPING),
    (_E.LONG_NOT_ON, (_S.QUIET, _S.STARTING), _S.DORMANT),
    (_E.LONG_REFUSAL, _ANY, _S.UNTOLD),
    (_E.LONG_SILENCE, _ANY, _S.LOST),
    (_E.LONG_SLEEP, _ANY, _S.ASLEEP),
    (_E.SOURCE_REFUSED, (_S.WARMING, *_MET), _S.WARMING_AND_REFUSING),
    (_E.SOURCE_ANSWERS, (_S.WARMING_AND_REFUSING,), _S.JUST_READY),
    (_E.SOURCE_ANSWERS, (_S.MET,), _S.ON),
    (_E.SOURCE_ANSWERS, (_S.MET_AGAIN,), _S.UNPROVEN),
    (_E.SOURCE_SAYS_NOT_ON, (_S.STOPPING,), _S.DORMANT),
    (_E.OBEYS, (*_WARMING, *_ON), _S.ON),
    (_E.TIME_IS_UP, (_S.WARMING,), _S.UNPROVEN),
    (_E.TIME_IS_UP, (_S.WARMING_AND_REFUSING, *_ON), _S.ON),
)

NEXT: Mapping[tuple[Stage, Evidence], Stage] = {
    (stage, evidence): after for evidence, stages, after in TRANSITIONS for stage in stages
}
