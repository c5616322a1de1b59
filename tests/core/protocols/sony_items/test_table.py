"""Numbers whose meaning changes between generations, where a shared table could go wrong."""

import pytest

from custom_components.projector_control.core import MODELS

OURS = {
    key.removeprefix("sony_vpl_"): model
    for key, model in MODELS.items()
    if model.family == "sony_items"
}


def test_the_fifty_models():
    hw = (10, 15, 20, 30, 35, 40, 45, 50, 55, 58, 60, 65, 68)
    vw = (40, 50, 60, 70, 80, 85, 90, 95, 100, 200, 260, 270, 285, 295, 300, 315, 320, 328, 350)
    vw += (
        365,
        385,
        500,
        515,
        520,
        528,
        550,
        570,
        600,
        665,
        675,
        695,
        760,
        870,
        885,
        995,
        1000,
        1100,
    )
    assert list(OURS) == [*(f"hw{number}" for number in hw), *(f"vw{number}" for number in vw)]


def test_no_model_has_a_key_or_a_number_twice():
    for model in OURS.values():
        assert (
            len(model.settings)
            == len({str(row.address) for row in model.table})
            == len(model.table)
        )
        assert len(set(model.remote_keys.values())) == len(model.remote_keys)
        for options in filter(None, (getattr(row, "options", None) for row in model.table)):
            assert len(set(options.values())) == len(options)


def test_items_with_unknown_values_are_not_offered():
    offered = {item for model in OURS.values() for item in model.rows}
    assert not offered & {0x0026, 0x0027, 0x0056, 0x0057, 0x0062, 0x0065, 0x0105}
    assert 0x0058 not in OURS["vw85"].rows


@pytest.mark.parametrize(
    ("model", "item", "number", "meaning", "inferred"),
    [
        ("hw10", 0x0001, 2, "Input A", False),
        ("hw15", 0x0001, 2, "Input A", True),
        ("hw40", 0x0001, 4, "HDMI 1", False),
        ("hw45", 0x0001, 2, "HDMI 1", False),
        ("vw100", 0x0001, 5, "DVI", True),
        ("vw1000", 0x0001, 3, "Component", True),
        ("vw500", 0x0002, 2, "reference", False),
        ("vw1000", 0x0002, 2, "cinema_digital", True),
        ("hw50", 0x0017, 7, "d55", True),
        ("vw1100", 0x0017, 7, "dci", True),
        ("vw270", 0x0017, 7, None, False),
        ("hw40", 0x001C, 3, "middle", False),
        ("vw85", 0x001C, -3, -3, False),
        ("vw100", 0x001F, 0, "auto", True),
        ("vw200", 0x001F, 0, "off", True),
        ("vw60", 0x0020, 11, "anamorphic_zoom", True),
        ("vw995", 0x0020, 11, "vertical_stretch", False),
        ("hw40", 0x0022, 8, "gamma_4", True),
        ("hw55", 0x0022, 8, "gamma_8", False),
        ("vw285", 0x007C, 1, "on", False),
        ("vw270", 0x007C, 1, "hdr10", True),
    ],
)
def test_meanings(model, item, number, meaning, inferred):
    (row,) = OURS[model].rows[item]
    assert (row.decode(number), bool(row.inferred)) == (meaning, inferred)


def test_hdmi_keys_differ_between_generations():
    assert [OURS[name].remote_keys["hdmi_1"] for name in ("hw40", "vw500")] == [0x176F, 0x172B]
