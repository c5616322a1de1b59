// Asks for a name and saves a preset. No stock card can put typed text into an action.

import { DOMAIN } from "./projectors.js";
import { say } from "./words.js";

export async function savePreset({ player, select }) {
  const app = document.querySelector("home-assistant");
  const notify = (message, duration) =>
    app.dispatchEvent(new CustomEvent("hass-notification", { detail: { message, duration } }));
  const { showAlertDialog, showConfirmationDialog, showPromptDialog } = await globalThis
    .loadCardHelpers();

  let name = "";
  // Until it is saved or given up, so that a refused name need not be typed again.
  while (true) {
    name = (await showPromptDialog(app, {
      title: say("saveTitle"),
      inputLabel: say("name"),
      defaultValue: name,
      confirmText: say("save"),
    }))?.trim();
    if (name === undefined) return;
    const taken = app.hass.states[select]?.attributes.options
      ?.find((each) => each.toLowerCase() === name.toLowerCase());
    const question = {
      text: say("replaceQuestion", { name: taken }),
      confirmText: say("replace"),
      destructive: true,
    };
    if (taken && !(await showConfirmationDialog(app, question))) continue;
    try {
      notify(say("saving"));
      await app.hass.callService(DOMAIN, "save_preset", { name }, { entity_id: player }, false);
      return notify(say("saved", { name }));
    } catch (error) {
      notify("", 0);
      await showAlertDialog(app, { title: say("saveTitle"), text: await explain(app.hass, error) });
    }
  }
}

async function explain(hass, error) {
  const { translation_domain: domain, translation_key: key } = error;
  const localize = await hass.loadBackendTranslation("exceptions", domain ?? DOMAIN);
  const path = `component.${domain}.exceptions.${key}.message`;
  return localize(path, error.translation_placeholders) || error.message;
}
