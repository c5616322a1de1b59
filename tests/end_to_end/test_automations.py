"""The everyday jobs, from the UI alone, for a projector called Cinema that is in an area."""

from emulator.emulator import LOOPBACK


async def add_cinema(client, emulator):
    """Add the projector, and move it in as the last step of set-up does."""
    port = await emulator.listen(bridge=True)
    entry_id = await client.add_projector("Cinema", device=f"socket://{LOOPBACK}:{port}")
    await client.shows("media_player.cinema", "off")
    area = await client.ask("config/area_registry/create", name="Basement")
    listed = await client.ask("config/entity_registry/list")
    entities = [each for each in listed if each["config_entry_id"] == entry_id]
    await client.ask(
        "config/device_registry/update", device_id=entities[0]["device_id"], area_id=area["area_id"]
    )
    new_ids = await client.ask(
        "config/entity_registry/get_automatic_entity_ids",
        entity_ids=[each["entity_id"] for each in entities],
    )
    for old, new in new_ids.items():
        await client.ask("config/entity_registry/update", entity_id=old, new_entity_id=new)
    return entry_id
