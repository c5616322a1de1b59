"""Stand-in projectors for tests, the demo and users without hardware.

Framing, checksums and timing are written here a second time, from the manuals, so that
one mistake cannot pass on both sides. Of the core, only the model tables are used.
"""

from .emulator import Emulator
from .faults import Faults
from .unit import Refusal, Standby

__all__ = ["Emulator", "Faults", "Refusal", "Standby"]
