// Offers the dashboard and the card in Home Assistant's own pickers.

import { Card } from "./card.js";
import { Dashboard } from "./dashboard.js";
import { DOMAIN, isPlayer } from "./projectors.js";
import { savePreset } from "./saving.js";
import { say } from "./words.js";

const STRATEGY = "projector-control";
const CARD = "projector-control-card";

// Home Assistant replaces the registry of elements as it starts, and would lose earlier ones.
await customElements.whenDefined("home-assistant");

customElements.define(`ll-strategy-dashboard-${STRATEGY}`, Dashboard);
(globalThis.customStrategies ??= []).push({
  type: STRATEGY,
  strategyType: "dashboard",
  get name() {
    return say("projectors");
  },
  get description() {
    return say("dashboardHint");
  },
});

customElements.define(CARD, Card);
(globalThis.customCards ??= []).push({
  type: CARD,
  preview: true,
  get name() {
    return say("projector");
  },
  get description() {
    return say("cardHint");
  },
  getEntitySuggestion(hass, entityId) {
    const entity = hass.entities[entityId];
    if (!isPlayer(entity)) return null;
    const config = { ...Card.getStubConfig(hass), device_id: entity.device_id };
    return { config: { type: `custom:${CARD}`, ...config } };
  },
});

globalThis.addEventListener("ll-custom", ({ detail }) => {
  if (detail?.[DOMAIN]) savePreset(detail[DOMAIN]);
});
