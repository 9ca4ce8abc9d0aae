import { onSimulated } from "../../drivers/link/line.ts";
import { Polling } from "../../drivers/network/polling.ts";
import {
  commandItem,
  OPENHAB_CONNECTION,
  OPENHAB_PROPERTIES,
  openHabServer,
  readItems,
} from "../../drivers/openhab/rest.ts";
import { definePlugin, numbered, numbers, quoted, string, text } from "../../sdk/mod.ts";

const SIX = numbers(1, 6);
const item = (description: string) => text("", description, { dynamic: true });
const ITEMS = {
  ...numbered("item#in", 1, 6, (n) => item(`The item that the input item${n}in commands`)),
  ...numbered("item#out", 1, 6, (n) => item(`The item that the output item${n} shows`)),
  ...numbered("item#event", 1, 6, (n) => item(`The item whose changes raise item${n}changed`)),
};

export default definePlugin({
  id: "asterics.openHAB",
  category: "Home Control",
  summary: "Commands and follows the items of an openHAB server.",
  details: "An action string names an item and a command: `@OPENHAB:Hall_Light,ON`. The prefix may be left out.",
  ...onSimulated("openHAB's REST interface"),
  acts: true,
  inputs: {
    ...numbered("item#in", 1, 6, (n) => string(`A command, such as ON, for the item in the property item${n}in`)),
    actionString: string("A command such as @OPENHAB:Hall_Light,ON. Other plugins' commands are ignored"),
  },
  outputs: numbered("item", 1, 6, (n) => string(`The state of the item in item${n}out, at each look`)),
  triggers: numbered("item#changed", 1, 6, (n) => `The item in item${n}event has changed`),
  properties: { ...OPENHAB_PROPERTIES, ...ITEMS },
  create(context) {
    const { properties, send, raise, status } = context;
    let states = new Map<string, string>();
    let warned = "";

    function onState(items: Map<string, string>, fresh: boolean): void {
      // A change during an outage or a pause is too old to act on.
      const before = fresh ? items : states;
      states = items;
      const named = Object.keys(ITEMS).map((id) => properties[id as keyof typeof ITEMS].trim());
      const unknown = [...new Set(named)].filter((name) => name && !items.has(name)).map((name) => quoted(name)).join(
        ", ",
      );
      if (unknown) status.warning(`openHAB has no item ${unknown}. Check the spelling.`);
      else if (warned && !fresh) status.ok("Connected to openHAB, and every item is there.");
      warned = unknown;
      for (const n of SIX) {
        const state = items.get(properties[`item${n}out`].trim());
        if (state !== undefined) send[`item${n}`](state);
      }
      for (const n of SIX) {
        const [was, is] = [before, items].map((all) => all.get(properties[`item${n}event`].trim()));
        if (was !== undefined && is !== undefined && was !== is) raise[`item${n}changed`]();
      }
    }

    const polling = new Polling(context, {
      server: () => openHabServer(context.host, properties),
      periodMs: () => properties.updaterate,
      read: readItems,
      onState,
    });

    function command(item: string, text: string): void {
      if (item) polling.send(`The command to ${quoted(item)}`, (ask) => commandItem(ask, item, text));
    }

    function act(action: string): void {
      // With the prefix, a command may hold commas, as a colour does.
      const [, item, text] = /^@OPENHAB:([^,]+),(.+)$/s.exec(action) ?? /^([^@,][^,]*),([^,]+)$/.exec(action) ?? [];
      if (item) command(item.trim(), text!.trim());
      else if (action.startsWith("@OPENHAB:")) {
        polling.line.complaints.say(`${quoted(action)} is incomplete. Write it like @OPENHAB:Hall_Light,ON.`);
      }
    }

    return {
      ...polling.handlers(OPENHAB_CONNECTION),
      choices: Object.fromEntries(Object.keys(ITEMS).map((id) => [id, () => [...states.keys()].sort()])),
      inputs: {
        ...numbered("item#in", 1, 6, (n) => (text: string) => command(properties[`item${n}in`].trim(), text)),
        actionString: (action) => act(action.trim()),
      },
    };
  },
});
