"""What hassfest and HACS check, and the rules that keep the tree in shape."""

import ast
import inspect
import json
import re
import struct
import tomllib

from homeassistant.helpers import selector
import pytest
import yaml

from custom_components.projector_control.core import MODELS, errors
from tooling import INTEGRATION, ROOT
from tooling.generate import generated_files

MANIFEST = json.loads((INTEGRATION / "manifest.json").read_text())
WORDS = json.loads((INTEGRATION / "translations" / "en.json").read_text())
ICONS = json.loads((INTEGRATION / "icons.json").read_text())


def leaves(tree, path=()):
    for key, value in tree.items():
        yield from (
            leaves(value, (*path, key)) if isinstance(value, dict) else [((*path, key), value)]
        )


def imports(folder):
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                yield from ((path, 0, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield path, node.level, node.module or ""


def test_generated_files_are_current():
    files = generated_files()
    assert [path.name for path, text in files.items() if path.read_text() != text] == [], (
        "run script/generate"
    )
    assert set((ROOT / "docs" / "reference").iterdir()) <= files.keys()


def test_manifest():
    assert list(MANIFEST) == ["domain", "name", *sorted(MANIFEST.keys() - {"domain", "name"})]
    assert {"codeowners", "documentation", "issue_tracker", "iot_class"} <= MANIFEST.keys()
    assert (MANIFEST["domain"], MANIFEST["requirements"]) == (
        INTEGRATION.name,
        ["wakeonlan==3.3.0"],
    )
    assert (
        MANIFEST["version"]
        == tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    )
    used = {
        name.split(".")[2]
        for _, _, name in imports(INTEGRATION)
        if name.startswith("homeassistant.components.")
    }
    # hassfest lets any integration use these, and the platforms that it provides.
    free = {"automation", "frontend", "script", "websocket_api"}
    free |= {path.stem for path in INTEGRATION.glob("*.py")}
    declared = {*MANIFEST["dependencies"], *MANIFEST.get("after_dependencies", ())}
    assert used - free <= declared <= used | free


def test_hacs_layout():
    assert json.loads((ROOT / "hacs.json").read_text())["filename"] == f"{INTEGRATION.name}.zip"
    for name, size in (("icon.png", 256), ("icon@2x.png", 512)):
        assert struct.unpack(">II", (INTEGRATION / "brand" / name).read_bytes()[16:24]) == (
            size,
            size,
        )


def test_translations_follow_hassfests_rules():
    for path, text in leaves(WORDS):
        assert all(re.fullmatch(r"(?![-_])[a-z0-9_-]+(?<![-_])", key) for key in path), path
        assert text == text.strip() != "", path
        assert not re.search(r"<[a-z/]|://|'{\w+}'", text), path
    for flow in ("config", "options"):
        for step in WORDS[flow]["step"].values():
            assert step.get("data", {}).keys() == step.get("data_description", {}).keys()
    assert WORDS["selector"]["model"]["options"].keys() == MODELS.keys()


def test_names_are_unique_within_a_platform():
    for entities in WORDS["entity"].values():
        assert len({entity["name"] for entity in entities.values()}) == len(entities)


def test_icons_exist():
    import hass_frontend  # noqa: PLC0415

    listed = json.loads((hass_frontend.where() / "static" / "mdi" / "iconList.json").read_text())
    assert {icon for _, icon in leaves(ICONS)} - {f"mdi:{icon['name']}" for icon in listed} == set()


def test_every_error_has_a_message():
    kinds = [
        kind
        for _, kind in inspect.getmembers(errors, inspect.isclass)
        if issubclass(kind, Exception)
    ]
    assert {kind.code for kind in kinds} - WORDS["exceptions"].keys() == {
        errors.ProjectorError.code
    }
    assert {kind.code for kind in kinds if issubclass(kind, errors.OpenError)} <= WORDS["config"][
        "error"
    ].keys()


def test_actions_are_described():
    actions = yaml.safe_load((INTEGRATION / "services.yaml").read_text())
    assert actions.keys() == WORDS["services"].keys() == ICONS["services"].keys()
    for name, action in actions.items():
        assert action.get("fields", {}).keys() == WORDS["services"][name].get("fields", {}).keys()
        selector.selector({"target": action["target"]})
        for field in action.get("fields", {}).values():
            selector.selector(field["selector"])


def test_quality_scale_explains_what_is_open():
    rules = yaml.safe_load((INTEGRATION / "quality_scale.yaml").read_text())["rules"]
    for name, rule in rules.items():
        assert rule == "done" or (
            rule["status"] in ("done", "exempt", "todo") and rule["comment"]
        ), name
    assert [
        name
        for name, rule in rules.items()
        if rule != "done" and rule["status"] == "todo" and not rule["comment"].startswith("In part")
    ] == ["integration-owner"]


def test_core_stands_alone():
    core = INTEGRATION / "core"
    for path, level, name in imports(core):
        assert not name.startswith(("homeassistant", "custom_components", "serialx")), path
        assert level <= len(path.relative_to(core).parts), path


def test_every_protocols_folder_is_guarded_by_the_import_rules():
    rules = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["importlinter"]
    (guarded,) = (
        each["protected_modules"] for each in rules["contracts"] if "protected" in each["type"]
    )
    folders = (INTEGRATION / "core" / "protocols").glob("*/__init__.py")
    assert {name.rpartition(".")[2] for name in guarded} == {each.parent.name for each in folders}


def test_emulator_uses_only_the_tables():
    prefix = "custom_components.projector_control.core."
    used = {
        name.removeprefix(prefix)
        for _, _, name in imports(ROOT / "emulator")
        if name.startswith("custom_")
    }
    assert used == {
        "table.model",
        "table.settings",
        "protocols.registry",
        "protocols.sony_items.item",
        "protocols.hitachi.register",
        "protocols.sony_blocks.field",
    }


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings
            ]
