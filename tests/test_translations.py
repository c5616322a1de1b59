"""German and French, held against English."""

import json
import re

from homeassistant.const import Platform
import pytest

from custom_components.projector_control.core import MODELS
from custom_components.projector_control.core.table.settings import Reading, Tier
from custom_components.projector_control.runtime.entity_keys import PLAYER, platforms_by_key
from tooling import INTEGRATION

from .test_project import leaves

FOLDER = INTEGRATION / "translations"
LANGUAGES = ("de", "fr")
# Disabled by default, but the dashboard and the docs lead users to them.
MEMORIES_AND_RESETS = re.compile(r"(load|save)_memory_\d+|reset_(lamp|filter)_time")


def strings(language):
    tree = json.loads((FOLDER / f"{language}.json").read_text(encoding="utf-8"))
    return {".".join(path): text for path, text in leaves(tree)}


ENGLISH = strings("en")


def everyday_entities():
    """Give the start of the keys of every entity that must be translated."""
    found = set()
    for model in MODELS.values():
        rows = {row.key: row for row in model.table}
        for key, platform in platforms_by_key(model).items():
            row = rows.get(key)
            if row is None or row.tier is Tier.EVERYDAY or MEMORIES_AND_RESETS.fullmatch(key):
                alias = row.known_as if isinstance(row, Reading) else ""
                found.add(f"entity.{platform}.{alias or key}.")
    # The player goes by its device's name.
    return tuple(found - {f"entity.{Platform.MEDIA_PLAYER}.{PLAYER}."})


def placeholders(text):
    return set(re.findall(r"\{(\w+)\}", text))


@pytest.fixture(params=LANGUAGES)
def words(request):
    return strings(request.param)


def test_every_language_is_checked():
    assert {path.stem for path in FOLDER.iterdir()} == {"en", *LANGUAGES}


def test_everyday_entities_have_english_names():
    assert {f"{entity}name" for entity in everyday_entities()} - ENGLISH.keys() == set()


def test_no_key_that_english_lacks(words):
    assert words.keys() - ENGLISH.keys() == set()


def test_only_rarely_used_entities_are_left_in_english(words):
    everyday = everyday_entities()
    required = {key for key in ENGLISH if key.startswith(everyday) or not key.startswith("entity.")}
    assert required - words.keys() == set()


def test_placeholders_are_those_of_english(words):
    shared = words.keys() & ENGLISH.keys()
    assert {
        key for key in shared if placeholders(words[key]) != placeholders(ENGLISH[key])
    } == set()


def test_no_string_is_empty_or_padded(words):
    assert [key for key, text in words.items() if not text or text != text.strip()] == []


@pytest.mark.parametrize(
    "pattern",
    [
        # The frontend takes an apostrophe before a brace as an escape, so l'{name} breaks too.
        pytest.param(r"'\{|\}'", id="quoted placeholder"),
        pytest.param(r"\{(?!\w+\})|^[^{]*\}|\}[^{]*\}", id="stray brace"),
        pytest.param(r"<[A-Za-z/!]", id="HTML"),
        pytest.param(r"://", id="URL"),
        pytest.param(r"\[%key:", id="reference that only built-in integrations resolve"),
    ],
)
def test_nothing_that_hassfest_or_the_frontend_rejects(words, pattern):
    assert [key for key, text in words.items() if re.search(pattern, text)] == []


def test_no_sentence_is_left_in_english(words):
    copied = [key for key, text in words.items() if text == ENGLISH.get(key)]
    assert [key for key in copied if len(words[key].split()) > 2] == []


def test_entities_and_their_states_can_be_told_apart(words):
    seen = {}
    for key, text in words.items():
        match key.split("."):
            case ["entity", platform, _, "name"]:
                assert seen.setdefault((platform, text), key) == key
            case ["entity", platform, entity, "state", _]:
                assert seen.setdefault((platform, entity, text), key) == key
