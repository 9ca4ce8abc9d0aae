import { HUE_CONNECTION, HueBridge, hueProperties, type HueState } from "../../drivers/hue/bridge.ts";
import { onSimulated } from "../../drivers/link/line.ts";
import { Polling } from "../../drivers/network/polling.ts";
import { definePlugin, quoted, string, text } from "../../sdk/mod.ts";

const ALL_LIGHTS = "/groups/0";
const tint = (hue: number) => ({ on: true, sat: 121, hue });

/** The colours are the original's. 254 is the most that a bridge takes. */
const SETTINGS: [name: string, what: string, state: object][] = [
  ["On", "Switches # on", { on: true }],
  ["Off", "Switches # off", { on: false }],
  ["White", "Makes # warm white", tint(8597)],
  ["Red", "Makes # red", tint(0)],
  ["Green", "Makes # green", tint(18962)],
  ["Blue", "Makes # blue", tint(45840)],
  ["BriLow", "Dims # to a tenth", { bri: 25 }],
  ["BriHalf", "Dims # to a half", { bri: 128 }],
  ["BriFull", "Gives # full brightness", { bri: 254 }],
  ["Saturate", "Gives # full colour", { sat: 254 }],
  ["Desaturate", "Takes the colour out of #", { sat: 0 }],
];
const COMMANDS = [
  ...SETTINGS.map(([name, what, state]) => ({ id: `light${name}`, what: what.replace("#", "the target"), state })),
  ...SETTINGS.map(([name, what, state]) => ({ id: `allLights${name}`, what: what.replace("#", "all lights"), state })),
  { id: "allLightsColorloop", what: "Takes all lights round the colours", state: { on: true, effect: "colorloop" } },
];

export default definePlugin({
  id: "asterics.PhilipsHue",
  category: "Home Control",
  summary: "Switches, dims and colours Philips Hue lights through their bridge, and follows one of them.",
  ...onSimulated("a Hue bridge's API, version 1, over HTTP"),
  acts: true,
  inputs: { cmd: string('A new state for the target as JSON, such as {"on":true,"bri":128}') },
  outputs: {
    cmdResponse: string("The bridge's answer to cmd, or empty text if there was none"),
    currentState: string("The target's state as JSON, when it changes and after cmd"),
  },
  listeners: Object.fromEntries(COMMANDS.map(({ id, what }) => [id, what])),
  triggers: {
    statusChanged: "Something about the target has changed",
    tick: "The state was read",
    turnedOn: "The target was found to have come on",
    turnedOff: "The target was found to have gone off",
  },
  properties: hueProperties(text("/lights/2", "The light, such as /lights/2, or the room, such as /groups/1")),
  create(context) {
    const { properties, send, raise } = context;
    const bridge = new HueBridge(context.host, properties);
    let last = { text: "", on: false };

    function onState({ text, ...state }: HueState): void {
      const before = last;
      last = { text, on: state.on ?? state.any_on ?? false };
      raise.tick();
      if (text === before.text) return;
      send.currentState(text);
      raise.statusChanged();
      if (last.on !== before.on) raise[last.on ? "turnedOn" : "turnedOff"]();
    }

    const polling = new Polling(context, {
      server: () => bridge.server(),
      periodMs: () => properties.updateRate,
      read: (ask) => bridge.read(ask),
      onState,
    });
    const { line } = polling;
    const [answered, shown] = [line.hearing(send.cmdResponse), line.hearing(send.currentState)];

    function set(target: string, body: string, { reports = false } = {}): void {
      polling.send("A Hue command", async (ask) => {
        const { text, objection } = await bridge.set(ask, target, body);
        if (objection) line.complaints.say(`The Hue bridge refused ${quoted(body)}: ${objection}.`);
        if (!reports) return;
        answered(text);
        // The command has had its effect, so a failure here must not have it sent again.
        await bridge.read(ask).then(({ text }) => shown(text), () => {});
      }, () => reports && answered(""));
    }

    return {
      ...polling.handlers(HUE_CONNECTION),
      inputs: { cmd: (body) => set(properties.target, body, { reports: true }) },
      listeners: Object.fromEntries(COMMANDS.map(({ id, state }) => [
        id,
        () => set(id.startsWith("all") ? ALL_LIGHTS : properties.target, JSON.stringify(state)),
      ])),
    };
  },
});
