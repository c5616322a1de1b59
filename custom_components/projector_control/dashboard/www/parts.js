// Each part lists the stock cards for one side of a projector, or none if the model lacks it.
// No card here renders Markdown or templates, so that names stay text.

import { DOMAIN, domainOf } from "./projectors.js";
import { say } from "./words.js";

const BLANKING = ["picture_mute", "av_mute", "shade", "freeze"];
const FIRST_IN_PICTURE = [
  "picture_mode",
  "brightness",
  "contrast",
  "color",
  "tint",
  "sharpness",
  "color_temperature",
  "gamma",
  "aspect",
];
const FEATURES = {
  select: { type: "select-options" },
  number: { type: "numeric-input", style: "slider" },
  switch: { type: "toggle" },
  button: { type: "button" },
};
// The remote's keys and their icons, three to a row.
const PAD = [
  ["menu", "menu"],
  ["up", "chevron-up"],
  ["status_on", "information-outline"],
  ["left", "chevron-left"],
  ["enter", "keyboard-return"],
  ["right", "chevron-right"],
  [],
  ["down", "chevron-down"],
  ["status_off", "information-off-outline"],
];
const READINGS = /_time$|^(signal|warning_status|filter_status)$/;
const COUNTERS = ["lamp_time", "filter_time"];

const FULL = { grid_options: { columns: "full" } };
const HALF = { grid_options: { columns: 6 } };

const heading = (text, icon, badges = []) => ({
  type: "heading",
  heading: text,
  icon: `mdi:${icon}`,
  badges,
});

const headed = (title, cards) => (cards.length ? [title, ...cards] : []);

const tile = (entity, more) => ({ type: "tile", entity, name: { type: "entity" }, ...more });

const shortcut = (label, icon, action) => ({
  type: "shortcut",
  label,
  icon: `mdi:${icon}`,
  tap_action: action,
  ...HALF,
});

const navigate = (path) => ({ action: "navigate", navigation_path: path });

const perform = (action, entity, data = {}, question = undefined) => ({
  action: "perform-action",
  perform_action: action,
  target: { entity_id: entity },
  data,
  ...(question && { confirmation: { text: question } }),
});

const control = (entity) =>
  tile(entity.entity_id, {
    hide_state: domainOf(entity) !== "number",
    features: [FEATURES[domainOf(entity)]],
    // The names of picture modes differ only at their ends, which half a tile would cut off.
    features_position: entity.translation_key === "picture_mode" ? "bottom" : "inline",
    // The icon would press or toggle too, which a finger that only scrolls should not.
    icon_tap_action: { action: "none" },
    ...FULL,
  });

function controls({ name, player, entities, find }) {
  const [powerState, problem, error] = ["power_state", "problem", "error_status"].map(find);
  const fault = {
    name: say("fault"),
    color: "red",
    visibility: [{ condition: "state", entity: problem, state: "on" }],
    ...FULL,
  };
  return [
    heading(name, "projector", powerState ? [{ type: "entity", entity: powerState }] : []),
    ...(problem ? [tile(error ?? problem, fault)] : []),
    tile(player, {
      name: say("controls"),
      features: [
        { type: "media-player-playback", controls: ["turn_on", "turn_off"] },
        { type: "media-player-source" },
        { type: "media-player-volume-slider" },
      ],
      // No room is then kept for a volume that the model lacks.
      grid_options: { columns: "full", rows: "auto" },
    }),
    ...BLANKING.flatMap((key) => entities.filter((each) => each.translation_key === key))
      .map(control),
  ];
}

function presets({ player, entryId, entities, find }, hass) {
  const select = find("preset");
  if (!select) return [];
  const current = {
    type: "entity",
    entity: select,
    tap_action: { action: "more-info" },
    visibility: [{ condition: "state", entity: select, state_not: ["unknown", "unavailable"] }],
  };
  const scenes = entities.filter((entity) => domainOf(entity) === "scene").map(({ entity_id }) => {
    const recall = perform("scene.turn_on", entity_id);
    const actions = { tap_action: recall, icon_tap_action: recall };
    return tile(entity_id, { hide_state: true, ...actions, ...HALF });
  });
  const save = { action: "fire-dom-event", [DOMAIN]: { player, select } };
  const manage = navigate(`/config/integrations/integration/${DOMAIN}#config_entry=${entryId}`);
  return [
    heading(say("presets"), "palette-swatch-outline", [current]),
    ...scenes,
    shortcut(say("savePreset"), "content-save-plus-outline", save),
    ...(scenes.length && hass.user.is_admin
      ? [shortcut(say("managePresets"), "pencil-outline", manage)]
      : []),
  ];
}

function picture({ entities }) {
  const rank = (entity) => {
    const place = FIRST_IN_PICTURE.indexOf(entity.translation_key);
    if (place >= 0) return place;
    return FIRST_IN_PICTURE.length + Object.keys(FEATURES).indexOf(domainOf(entity));
  };
  const everyday = entities.filter((entity) =>
    domainOf(entity) in FEATURES && !entity.entity_category &&
    ![...BLANKING, "preset"].includes(entity.translation_key)
  );
  everyday.sort((one, other) => rank(one) - rank(other));
  return headed(heading(say("picture"), "tune"), everyday.map(control));
}

function remote({ remoteKeys, find }) {
  const entity = find("remote");
  if (!entity || !remoteKeys.includes("menu")) return [];
  const key = ([command, icon]) => ({
    type: "button",
    name: say(command),
    icon: `mdi:${icon}`,
    icon_height: "32px",
    tap_action: perform("remote.send_command", entity, { command }),
  });
  // An empty stack keeps an unused place, so that the arrows stay a cross.
  const gap = { type: "vertical-stack", cards: [] };
  const keys = PAD.map((each) => (remoteKeys.includes(each[0]) ? key(each) : gap));
  return [
    heading(say("remote"), "remote"),
    { type: "grid", columns: 3, square: false, cards: keys, ...FULL },
  ];
}

function memories({ player, buttons }, hass) {
  const numbers = buttons.flatMap((key) => /^load_memory_(\d+)$/.exec(key)?.[1] ?? []).sort();
  const cards = numbers.map(Number).flatMap((number) => {
    const load = perform(`${DOMAIN}.load_memory`, player, { memory: number });
    const question = say("saveMemoryQuestion", { number });
    const save = perform(`${DOMAIN}.save_memory`, player, { memory: number }, question);
    return [
      shortcut(say("loadMemory", { number }), "memory", load),
      ...(hass.user.is_admin && buttons.includes(`save_memory_${number}`)
        ? [shortcut(say("saveMemory", { number }), "content-save-outline", save)]
        : []),
    ];
  });
  return headed(heading(say("memories"), "memory"), cards);
}

function upkeep({ id, player, buttons, entities }, hass) {
  const readings = entities
    .filter((entity) => domainOf(entity) === "sensor" && READINGS.test(entity.translation_key))
    .map((entity) => tile(entity.entity_id, HALF));
  const resets = COUNTERS.filter((counter) => buttons.includes(`reset_${counter}`))
    .map((counter) => {
      const question = say(`reset_${counter}Question`);
      const reset = perform(`${DOMAIN}.reset_counter`, player, { counter }, question);
      return shortcut(say(`reset_${counter}`), "restore", reset);
    });
  const device = shortcut(say("allSettings"), "cog", navigate(`/config/devices/device/${id}`));
  const forAdmins = hass.user.is_admin ? [...resets, device] : [];
  return headed(heading(say("upkeep"), "wrench-outline"), [...readings, ...forAdmins]);
}

export const PARTS = { controls, presets, picture, remote, memories, upkeep };

/** The cards to show when there is no projector. */
export const invitation = () => [
  heading(say("none"), "projector-off"),
  shortcut(say("add"), "plus", navigate(`/config/integrations/dashboard/add?domain=${DOMAIN}`)),
];
