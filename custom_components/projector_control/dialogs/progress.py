"""Home Assistant 2026.10 spins for good if a step's work ends before its dialog listens."""

import asyncio
from typing import Any

from homeassistant.core import callback
from homeassistant.data_entry_flow import FlowHandler, FlowManager, FlowResultType

_REMINDERS = 10


@callback
def remind_browser(flow: FlowHandler[Any, Any, Any], manager: FlowManager[Any, Any, Any]) -> None:
    """Say each second that progress is done, until the next step is fetched."""

    async def remind() -> None:
        for _ in range(_REMINDERS):
            await asyncio.sleep(1)
            is_open = any(each["flow_id"] == flow.flow_id for each in manager.async_progress())
            kind = flow.cur_step and flow.cur_step["type"]
            if not is_open or kind is not FlowResultType.SHOW_PROGRESS_DONE:
                return
            flow.async_notify_flow_changed()

    flow.hass.async_create_background_task(remind(), "end of progress")
