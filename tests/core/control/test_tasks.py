"""Commands that outlive their callers."""

import asyncio

import pytest

from custom_components.projector_control.core.control.tasks import Tasks
from custom_components.projector_control.core.errors import NoReplyError


@pytest.mark.parametrize(("error", "is_logged"), [(KeyError("bug"), True), (NoReplyError(), False)])
async def test_only_a_bug_is_logged_when_nobody_waits(caplog, error, is_logged):
    async def fail():
        raise error

    await asyncio.wait([Tasks().start(fail())])
    logged = [record.exc_info[1] for record in caplog.records if record.exc_info]
    assert logged == ([error] if is_logged else [])
