"""The sentences of the docs, and what each must do to an emulated projector."""

import re

from tooling import ROOT


def documented():
    """Give each sentence of the Assist tables, with its row's result."""
    page = (ROOT / "docs" / "automations.md").read_text()
    rows = re.findall(r'^\| (".*") \| (.*) \|$', page, re.MULTILINE)
    return [(each, result) for said, result in rows for each in re.findall(r'"([^"]+)"', said)]


def wordings(sentence, name):
    """Give a sentence as it is written, and with the projector's name."""
    return dict.fromkeys([sentence, sentence.replace("the projector", name)])


# For an FE100 whose Input B is called Blu-ray, with a preset Night and a Movie night script that
# picks Video. Each result: a setting, its value before, and its value or its values after.
EFFECTS = {
    "Sound off": ("mute", False, [True]),
    "Sound on": ("mute", True, [False]),
    "Volume at 30 %": ("volume", 50, [30]),
    "Louder": ("volume", 50, range(51, 61)),
    "Quieter": ("volume", 50, range(40, 50)),
    "That source": ("source", "Input A", ["Input B"]),
    "Brightness at 20": ("brightness", 50, [20]),
    "Brightness at three quarters of its range": ("brightness", 50, [75]),
    "Brighter by a twentieth of the range": ("brightness", 50, [55]),
    "Darker by as much": ("brightness", 50, [45]),
    "Contrast at 20; color and sharpness likewise": ("contrast", 50, [20]),
    "That [preset](presets.md)": ("brightness", 50, [33]),
    "Picture hidden": ("picture_mute", False, [True]),
    "Picture shown": ("picture_mute", True, [False]),
    "Runs the script made for this projector from the Movie night blueprint": (
        "source",
        "Input A",
        ["Video"],
    ),
}
NIGHT_BRIGHTNESS = 33
PHASES = {"Power on": "on", "Power off": "standby"}
ANSWERS = {"The hours of the lamp, or of a CRT's tubes": "The lamp has run for 600 hours."}

# What the docs leave unsaid, by answer. "Game" is both a source and a preset.
OTHER_WAYS = {
    "Switched to Game.": [
        "switch the projector over to game",
        "set the projector to game",
        "select the game input on the projector",
        "put the projector on game",
    ],
    "Recalled Game.": ["switch the projector to the game preset", "recall game"],
    "Recalled Night.": [
        "set the projector to night mode",
        "set the preset to night",
        "activate the night preset",
        "apply the night preset to the projector",
        "recall night on the projector",
    ],
    "The brightness is 90.": [
        "set the projector brightness to 90",
        "set the projector's brightness level to 90",
        "set the projector to 90 percent brightness",
        "set the projector to brightness 90",
        "brighten the projector to 90%",
    ],
    "The picture is blanked.": ["blank the screen", "mute the projector picture"],
    "The picture is back.": ["unblank the screen", "unmute the picture on the projector"],
    "The lamp has run for 600 hours.": [
        "how many hours are on the projector lamp",
        "what's the projector's lamp time",
        "tell me the lamp hours of the projector",
    ],
}
