import { choice, definePlugin, numbers, type Timer, whole } from "../../sdk/mod.ts";

const ACTIONS = numbers(1, 10);

const triggers = Object.fromEntries(ACTIONS.flatMap((n) => [
  [`action${n}`, `Action ${n} is chosen`],
  [`actionShown${n}`, `Action ${n} is on offer`],
])) as Record<`action${"" | "Shown"}${typeof ACTIONS[number]}`, string>;

export default definePlugin({
  id: "asterics.OneEventManyActions",
  category: "Event and String Processing",
  summary: "Lets one switch choose among up to ten actions, which are offered in turn.",
  details: `In every mode, \`input\` begins by offering the first action.

| Mode | The next action is offered | The action on offer is chosen |
|---|---|---|
| Mode1 | after each delay | by \`inputOff\`, on letting go of the switch |
| Mode2 | after each delay | by \`input\` |
| Mode3 | by \`input\` | when the delay passes without input |

A pause ends the offer without choosing.`,
  listeners: { input: "The switch is pressed", inputOff: "The switch is released" },
  triggers,
  properties: {
    actionsNumber: whole(2, "How many actions there are", { choices: numbers(2, 10).map(String), whenMissing: 3 }),
    mode: choice(["Mode1", "Mode2", "Mode3"], "Mode1", "How an action is chosen"),
    delay: whole(2000, "Milliseconds that an action stays on offer. 0 is for ever"),
  },
  create({ properties, raise, clock }) {
    let offered: number | undefined;
    let timer: Timer | undefined;

    function offerNext(): void {
      timer?.cancel();
      // The model stores the index into the choices, which begin at 2.
      offered = offered === undefined || offered >= properties.actionsNumber + 1 ? 0 : offered + 1;
      if (properties.delay > 0) timer = clock.after(properties.delay, properties.mode === "Mode3" ? choose : offerNext);
      raise[`actionShown${ACTIONS[offered]!}`]();
    }

    function choose(): void {
      if (offered === undefined) return;
      const action = raise[`action${ACTIONS[offered]!}`];
      withdraw();
      // As in the original, the action follows whatever else the same event causes.
      clock.after(0, action);
    }

    function withdraw(): void {
      timer?.cancel();
      offered = undefined;
    }

    return {
      listeners: {
        input() {
          if (offered === undefined || properties.mode === "Mode3") offerNext();
          else if (properties.mode === "Mode2") choose();
        },
        inputOff: () => properties.mode === "Mode1" && choose(),
      },
      pause: withdraw,
      stop: withdraw,
    };
  },
});
