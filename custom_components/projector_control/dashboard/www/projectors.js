// Finds entities by device and translation key, which outlast every rename and move.

export const DOMAIN = "projector_control";

export const domainOf = (entity) => entity.entity_id.split(".")[0];

export const isPlayer = (entity) =>
  entity?.platform === DOMAIN && domainOf(entity) === "media_player";

let abilities = {};

/** Tell whether what was found may be out of date. */
export const hasChanged = (before, hass) =>
  ["entities", "devices", "language"].some((key) => before?.[key] !== hass[key]) ||
  before.config.state !== hass.config.state;

/** Give every projector whose player is enabled, in the order of their names. */
export async function findProjectors(hass) {
  // While Home Assistant restarts there is no answer, and the last one will do.
  abilities = await hass.callWS({ type: `${DOMAIN}/abilities` }).catch(() => abilities);
  const entities = Object.values(hass.entities).filter((entity) => entity.platform === DOMAIN);
  return entities
    .filter((entity) => isPlayer(entity) && abilities[entity.device_id])
    .map((player) => {
      const id = player.device_id;
      const device = hass.devices[id];
      const own = entities.filter((entity) => entity.device_id === id && !entity.hidden);
      return {
        id,
        name: device?.name_by_user || device?.name || "",
        player: player.entity_id,
        entryId: abilities[id].entry_id,
        remoteKeys: abilities[id].remote_keys,
        buttons: abilities[id].buttons,
        entities: own,
        find: (key) => own.find((entity) => entity.translation_key === key)?.entity_id,
      };
    })
    .sort((one, other) => one.name.localeCompare(other.name, hass.language));
}
