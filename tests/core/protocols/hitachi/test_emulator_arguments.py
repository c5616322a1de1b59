import argparse

import pytest

from emulator.hitachi.arguments import add_arguments, apply_arguments
from emulator.hitachi.session import Manners
from tests.models import A100, G70, GENERIC


def apply(unit, *words):
    parser = argparse.ArgumentParser()
    add_arguments(parser)
    apply_arguments(unit, parser.parse_args(words))


async def test_a_table_and_the_lenient_reading(emulate):
    unit = emulate(GENERIC).unit
    apply(unit)
    assert (unit.peek("light_mode"), unit.manners) == (0, Manners())
    apply(unit, "--table", "lwu900-ds", "--lenient")
    assert (unit.peek("light_mode"), unit.manners) == (0x30, Manners(False, False))


@pytest.mark.parametrize(("model", "option"), [(A100, "--table=lw650"), (G70, "--lenient")])
async def test_option_for_another_model(emulate, model, option):
    with pytest.raises(ValueError, match=option.partition("=")[0]):
        apply(emulate(model).unit, option)
