import { z } from "zod";
import { onSimulated } from "../../drivers/link/line.ts";
import { Polling } from "../../drivers/network/polling.ts";
import {
  commandItem,
  OPENHAB_CONNECTION,
  OPENHAB_PROPERTIES,
  openHabServer,
  readItems,
} from "../../drivers/openhab/rest.ts";
import { definePlugin, quoted, Refusal, string } from "../../sdk/mod.ts";

/** Each with its description, and the binding's channel and command. */
const EVENTS = {
  playerPlay: ["Plays", "player", "PLAY"],
  playerPause: ["Pauses", "player", "PAUSE"],
  playerNext: ["Goes to the next track", "player", "NEXT"],
  playerPrevious: ["Goes to the track before", "player", "PREVIOUS"],
  volumeMute: ["Sets the volume to 0", "volume", "0"],
  volume30: ["Sets the volume to 30 %", "volume", "30"],
  weather: ["Asks for the weather", "startCommand", "Weather"],
  tellStory: ["Asks for a story", "startCommand", "TellStory"],
  traffic: ["Asks for the traffic news", "startCommand", "Traffic"],
  singASong: ["Asks for a song", "startCommand", "SingASong"],
  flashBriefing: ["Asks for the news", "startCommand", "FlashBriefing"],
} as const;

const Command = z.object({ ItemSuffix: z.string().min(1), value: z.union([z.string(), z.number()]).default("") });

export default definePlugin({
  id: "asterics.AmazonEchoControl",
  category: "Home Control",
  summary: "Works an Amazon Echo through openHAB's Amazon Echo Control binding.",
  details: `Items are found by the end of their names, which must be the binding's channel: \`player\`, \`volume\`, \
\`title\`, \`startCommand\` and so on. With several Echos, the last item in openHAB's list is used.`,
  ...onSimulated("openHAB's REST interface"),
  acts: true,
  inputs: { jsonCommand: string('Such as {"ItemSuffix":"volume","value":"50"}. With an empty value, it only reads') },
  outputs: {
    currentState: string("The state of the item used last, after a command and at each look"),
    currentTitle: string("The title that is playing, at each look"),
    cmdResponse: string("OK or ERROR, after each command"),
  },
  listeners: Object.fromEntries(Object.entries(EVENTS).map(([id, [description]]) => [id, description])),
  triggers: { turnedOn: "At each look while it plays", turnedOff: "At each look while it is paused" },
  properties: OPENHAB_PROPERTIES,
  create(context) {
    const { properties, send, raise } = context;
    let states = new Map<string, string>();
    let current = "";

    /** The names that openHAB makes up have four parts before the channel, and come first. */
    function itemFor(channel: string): string | undefined {
      const names = [...states.keys()];
      return names.findLast((name) => name.split("_").slice(4).join("_") === channel) ??
        names.findLast((name) => `_${name}`.toLowerCase().endsWith(`_${channel}`.toLowerCase()));
    }
    const stateOf = (channel: string): string | undefined => states.get(itemFor(channel) ?? "");

    const polling = new Polling(context, {
      server: () => openHabServer(context.host, properties),
      periodMs: () => properties.updaterate,
      read: readItems,
      onState(items): void {
        states = items;
        send.currentTitle(stateOf("title") ?? "");
        if (current) send.currentState(stateOf(current) ?? "");
        // The original raises these at every look, not only at a change.
        if (stateOf("player") === "PLAY") raise.turnedOn();
        else if (stateOf("player") === "PAUSE") raise.turnedOff();
      },
    });
    const { line } = polling;
    const [answer, show] = [line.hearing(send.cmdResponse), line.hearing(send.currentState)];

    function command(channel: string, value: string): void {
      polling.send(`The command to ${quoted(channel)}`, async (ask) => {
        if (!itemFor(channel)) states = await readItems(ask);
        const item = itemFor(channel);
        if (!item) throw new Refusal("no item's name ends that way. Link one to that channel of the Echo in openHAB.");
        current = channel;
        if (value) await commandItem(ask, item, value);
        show((await readItems(ask).catch(() => states)).get(item) ?? "");
        answer("OK");
      }, () => answer("ERROR"));
    }

    function jsonCommand(json: string): void {
      let parsed: z.infer<typeof Command>;
      try {
        parsed = Command.parse(JSON.parse(json));
      } catch {
        line.complaints.say(`${quoted(json)} is not a command. Write it like {"ItemSuffix":"volume","value":"50"}.`);
        return answer("ERROR");
      }
      command(parsed.ItemSuffix, String(parsed.value));
    }

    return {
      ...polling.handlers(OPENHAB_CONNECTION),
      inputs: { jsonCommand },
      listeners: Object.fromEntries(
        Object.entries(EVENTS).map(([id, [, channel, value]]) => [id, () => command(channel, value)]),
      ),
    };
  },
});
