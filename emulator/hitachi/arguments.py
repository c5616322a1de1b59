"""The command line's options for the Hitachi protocol."""

import argparse

from ..unit import Unit
from .later import LATER_TABLES
from .session import Manners
from .unit import HitachiUnit


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Offer the later tables, and the other reading of port 9715."""
    parser.add_argument(
        "--table", choices=LATER_TABLES, help="the model that hitachi_generic plays"
    )
    parser.add_argument(
        "--lenient",
        action="store_true",
        help="ignore port 9715's checksum, and stay connected after a failed login",
    )


def apply_arguments(unit: Unit, arguments: argparse.Namespace) -> None:
    """Raise ValueError for an option that is not for this unit."""
    if arguments.table:
        if not (isinstance(unit, HitachiUnit) and unit.model.probed):
            raise ValueError("--table is for hitachi_generic")
        unit.play(LATER_TABLES[arguments.table])
    if arguments.lenient:
        if not isinstance(unit, HitachiUnit):
            raise ValueError("--lenient is for models that speak the Hitachi protocol")
        unit.manners = Manners(checks_checksum=False, hangs_up_on_failed_login=False)
