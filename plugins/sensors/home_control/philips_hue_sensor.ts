import { HUE_CONNECTION, HueBridge, hueProperties, type HueState } from "../../drivers/hue/bridge.ts";
import { onSimulated } from "../../drivers/link/line.ts";
import { Polling } from "../../drivers/network/polling.ts";
import { definePlugin, string, text } from "../../sdk/mod.ts";

/** A button event is the button's number in thousands, and 2 for the end of a short press. */
const SHORT_PRESSES = new Map(
  [
    [1002, "dimmerButtonOn"],
    [2002, "dimmerButtonBrighter"],
    [3002, "dimmerButtonDarker"],
    [4002, "dimmerButtonOff"],
  ] as const,
);

export default definePlugin({
  id: "asterics.PhilipsHueSensor",
  category: "Home Control",
  summary: "Follows a Philips Hue dimmer switch or motion sensor through its bridge.",
  details: `The bridge keeps only the last press, so of two presses between looks the first is missed. A press from \
before the start, or from an outage or a pause, raises nothing.`,
  ...onSimulated("a Hue bridge's API, version 1, over HTTP"),
  outputs: { currentState: string("The sensor's state as JSON, when it changes") },
  triggers: {
    statusChanged: "Something about the sensor has changed",
    tick: "The state was read",
    dimmerButtonOn: "The top button was pressed briefly",
    dimmerButtonBrighter: "The second button was pressed briefly",
    dimmerButtonDarker: "The third button was pressed briefly",
    dimmerButtonOff: "The bottom button was pressed briefly",
    motionDetected: "Someone has begun to move",
  },
  properties: hueProperties(text("/sensors/11", "The sensor, such as /sensors/11")),
  create(context) {
    const { properties, send, raise } = context;
    const bridge = new HueBridge(context.host, properties);
    let last: HueState = { text: "" };

    function onState(state: HueState, fresh: boolean): void {
      const before = last;
      last = state;
      raise.tick();
      if (state.text === before.text) return;
      // The text also changes with the battery's level, which is no press.
      const pressed = state.lastupdated !== before.lastupdated || state.buttonevent !== before.buttonevent;
      const button = SHORT_PRESSES.get(state.buttonevent as 1002);
      if (!fresh && pressed && button) raise[button]();
      if (!fresh && state.presence && !before.presence) raise.motionDetected();
      send.currentState(state.text);
      raise.statusChanged();
    }

    return new Polling(context, {
      server: () => bridge.server(),
      periodMs: () => properties.updateRate,
      read: (ask) => bridge.read(ask),
      onState,
    }).handlers(HUE_CONNECTION);
  },
});
