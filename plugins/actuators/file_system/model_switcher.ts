import { definePlugin, string, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.modelSwitcher",
  category: "File System",
  summary: "Replaces the running model with a stored one, as from a menu.",
  details: "Names count from the models folder. If the other model cannot be deployed, this one goes on running " +
    "and the log says why.",
  acts: true,
  inputs: { modelName: string("Switches to the model with this name") },
  listeners: { switchModel: "Switches to the model in the property" },
  properties: { model: text("autostart.acs", "The model that the event switches to", { format: "model" }) },
  create({ properties, slot, log }) {
    const switchTo = (name: string): void =>
      name.trim() === "" ? log.warn("No model is named, so this one goes on.") : slot.switchModel(name.trim());
    return { inputs: { modelName: switchTo }, listeners: { switchModel: () => switchTo(properties.model) } };
  },
});
