// A dashboard strategy: Home Assistant asks it for a layout whenever its registries change.

import { invitation, PARTS } from "./parts.js";
import { findProjectors, hasChanged } from "./projectors.js";
import { say } from "./words.js";

const COLUMNS = [["controls", "presets"], ["picture"], ["remote", "memories", "upkeep"]];

const view = (title, path, columns) => ({
  type: "sections",
  title,
  path,
  max_columns: COLUMNS.length,
  sections: columns.filter((cards) => cards.length).map((cards) => ({ type: "grid", cards })),
});

export class Dashboard extends HTMLElement {
  static noEditor = true;

  static getCreateSuggestions() {
    return { title: say("projectors"), icon: "mdi:projector" };
  }

  static shouldRegenerate(_config, before, hass) {
    return hasChanged(before, hass);
  }

  static async generate(_config, hass) {
    const views = (await findProjectors(hass)).map((projector) => {
      const cardsOf = (parts) => parts.flatMap((part) => PARTS[part](projector, hass));
      return view(projector.name, projector.id, COLUMNS.map(cardsOf));
    });
    return { views: views.length ? views : [view(say("projectors"), "none", [invitation()])] };
  }
}
