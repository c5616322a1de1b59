"""Each way to install gives a working integration, outside the checkout."""

import asyncio
import shutil
import sys
from zipfile import ZipFile

from emulator.emulator import LOOPBACK
from tests.documents import examples
from tests.models import A100
from tooling import INTEGRATION, ROOT
from tooling.instance import NEWEST_PYTHON, Instance
from tooling.release import build_zip

PIP = (sys.executable, "-m", "pip", "--disable-pip-version-check")
OFFLINE = ("--no-index", "--no-build-isolation", "--no-deps")


async def run(*command, **options):
    pipe = asyncio.subprocess.PIPE
    process = await asyncio.create_subprocess_exec(*command, stdout=pipe, stderr=pipe, **options)
    output, errors = await process.communicate()
    assert process.returncode == 0, errors.decode()
    return output.decode()


async def wheel(folder):
    await run(*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


async def git_url(folder):
    """Commit the working tree, which the checkout's own last commit may not match."""
    repository = folder / "repository"
    shutil.copytree(ROOT, repository, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for arguments in (("init",), ("add", "."), (*identity, "commit", "--message", "Test")):
        await run("git", *arguments, cwd=repository)
    return f"git+{repository.as_uri()}"


async def environment_with(requirement, folder):
    """Give a new environment that has the newest Home Assistant's packages, and this one."""
    await run(NEWEST_PYTHON, "-m", "venv", "--without-pip", folder)
    packages, theirs = (
        next(root.glob("lib/*/site-packages")) for root in (folder, NEWEST_PYTHON.parents[1])
    )
    await run(*PIP, "install", *OFFLINE, "--target", packages, requirement)
    (packages / "home_assistant.pth").write_text(str(theirs))
    return folder / "bin" / "python"


async def install_and_use(way, folder, emulator, complaints):
    if way is build_zip:
        instance = Instance(folder / "config", link_integration=False)
        with ZipFile(build_zip(folder)) as archive:
            archive.extractall(instance.folder / "custom_components" / INTEGRATION.name)
    else:
        python = await environment_with(await way(folder), folder / "environment")
        instance = Instance(folder / "config", python=python, link_integration=False)

    async with instance.running() as client:
        await client.add_projector("Cinema", host=LOOPBACK, port=await emulator.listen())
        await client.shows("sensor.cinema_lamp_time", "1234")
        await client.call("media_player.select_source", "media_player.cinema", source="Video")
        assert "apply_settings" in (await client.ask("get_services"))["projector_control"]
    assert (emulator.unit.value("source"), complaints(instance)) == ("Video", []), way.__name__


async def test_installed_integration_works(emulate, complaints, tmp_path_factory):
    """Side by side, since each mostly waits for Home Assistant to start."""
    async with asyncio.TaskGroup() as jobs:
        for way in (wheel, git_url, build_zip):
            folder = tmp_path_factory.mktemp(way.__name__)
            jobs.create_task(install_and_use(way, folder, emulate(A100, on=True), complaints))


async def test_docs_example_runs_the_core_without_home_assistant(emulate, tmp_path):
    await run(*PIP, "install", *OFFLINE, "--target", tmp_path / "packages", await wheel(tmp_path))
    for name in ("serial", "serial_asyncio"):
        (tmp_path / "packages" / name).symlink_to(__import__(name).__path__[0])
    emulator = emulate(A100)
    emulator.unit.warm_up = 2
    (example,) = examples("docs/architecture.md", "python")
    example = example.replace("/dev/ttyUSB0", emulator.open_terminal())

    # Without site-packages, only what was just installed can be imported.
    output = await run(sys.executable, "-S", "-c", example, cwd=tmp_path / "packages")

    assert (output, emulator.unit.value("source")) == ("1234\n", "S-Video")
