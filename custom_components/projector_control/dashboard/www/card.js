// One projector on any dashboard: a stack of the stock cards that the strategy would show.

import { invitation, PARTS } from "./parts.js";
import { DOMAIN, findProjectors, hasChanged, isPlayer } from "./projectors.js";
import { say } from "./words.js";

const USUAL_PARTS = ["controls", "presets"];

/** A stack knows no widths, so neighbours of half width are put in a grid. */
function paired(cards) {
  const rows = [];
  let grid;
  for (const card of cards) {
    if (card.grid_options?.columns !== 6) {
      grid = undefined;
      rows.push(card);
    } else if (grid) {
      grid.cards.push(card);
    } else {
      grid = { type: "grid", columns: 2, square: false, cards: [card] };
      rows.push(grid);
    }
  }
  return rows;
}

export class Card extends HTMLElement {
  #config;
  #hass;
  #stack;
  #shown;
  #builds = 0;

  static getStubConfig(hass) {
    return {
      device_id: Object.values(hass.entities).find(isPlayer)?.device_id,
      parts: USUAL_PARTS,
    };
  }

  static getConfigForm() {
    const options = Object.keys(PARTS).map((value) => ({ value, label: say(value) }));
    return {
      schema: [
        { name: "device_id", selector: { device: { filter: { integration: DOMAIN } } } },
        { name: "parts", selector: { select: { multiple: true, mode: "list", options } } },
      ],
      computeLabel: ({ name }) => say(name === "parts" ? "parts" : "projector"),
    };
  }

  setConfig(config) {
    const { parts = USUAL_PARTS } = config;
    if (!Array.isArray(parts) || !parts.every((part) => Object.hasOwn(PARTS, part))) {
      throw new Error(`parts: [${Object.keys(PARTS).join(", ")}]`);
    }
    this.#config = { ...config, parts };
    this.#build();
  }

  set hass(hass) {
    const before = this.#hass;
    this.#hass = hass;
    if (this.#stack) this.#stack.hass = hass;
    if (hasChanged(before, hass)) this.#build();
  }

  getCardSize() {
    return this.#stack?.getCardSize?.() ?? 6;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 9, rows: "auto" };
  }

  async #build() {
    if (!this.#config || !this.#hass) return;
    const build = ++this.#builds;
    const [helpers, projectors] = await Promise.all([
      globalThis.loadCardHelpers(),
      findProjectors(this.#hass),
    ]);
    if (build !== this.#builds) return;
    const { device_id: wanted, parts } = this.#config;
    const projector = projectors.find(({ id }) => !wanted || id === wanted);
    const chosen = Object.keys(PARTS).filter((part) => parts.includes(part));
    const cards = projector
      ? chosen.flatMap((part) => PARTS[part](projector, this.#hass))
      : invitation();
    // Most changes to the registries concern other devices.
    if (JSON.stringify(cards) === this.#shown) return;
    this.#shown = JSON.stringify(cards);
    this.#show(helpers, { type: "vertical-stack", cards: paired(cards) });
  }

  #show(helpers, config) {
    this.#stack = helpers.createCardElement(config);
    this.#stack.hass = this.#hass;
    // Sent if the stack's own code was not loaded yet.
    this.#stack.addEventListener("ll-rebuild", (event) => {
      event.stopPropagation();
      this.#show(helpers, config);
    }, { once: true });
    this.replaceChildren(this.#stack);
  }
}
