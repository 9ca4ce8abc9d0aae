/** Switches and junctions for signals, each for numbers and for text. */
import type { Value } from "../../../models/port_types.ts";
import { type AnyPlugin, definePlugin, double, numbered, numbers, string, whole } from "../../sdk/mod.ts";
import type { PropertySpec } from "../../sdk/mod.ts";

const category = "Signal Pathways";
const KINDS = { numbers: double, texts: string };
type Kind = keyof typeof KINDS;

const STEPPING = "It begins on path 1, and stays where it is when the model stops and starts again. A path that is " +
  "picked by its number need not be among those that next and previous use.";

/** The model stores the index of the count, so 1 means two paths. */
function pathCount(most: 4 | 8): PropertySpec<number> {
  return whole(1, "How many paths next and previous use", { choices: numbers(1, most).map(String) });
}

const after = (path: number, countIndex: number): number => path > countIndex ? 1 : path + 1;
const before = (path: number, countIndex: number): number => path > 1 ? path - 1 : countIndex + 1;

function junction(id: string, kind: Kind): AnyPlugin {
  const port = KINDS[kind];
  return definePlugin({
    id,
    category,
    summary: `Joins the ${kind} of four inputs into one output.`,
    inputs: numbered("input", 1, 4, (n) => port(`Source ${n}`)),
    outputs: { output: port("Whatever comes in") },
    create: ({ send }) => ({ inputs: numbered("input", 1, 4, () => send.output) }),
  });
}

function multiplexer(id: string, kind: Kind): AnyPlugin {
  const port = KINDS[kind];
  return definePlugin({
    id,
    category,
    summary: `Passes the ${kind} of one of four inputs, picked by events.`,
    details: STEPPING,
    inputs: numbered("input", 1, 4, (n) => port(`Path ${n}`)),
    outputs: { output: port("What comes in on the picked path") },
    listeners: {
      ...numbered("passPort", 1, 4, (n) => `Picks path ${n}`),
      passNextPort: "Picks the next path",
      passPreviousPort: "Picks the previous path",
    },
    properties: { number: pathCount(4) },
    create({ properties, send }) {
      let path = 1;
      return {
        inputs: numbered("input", 1, 4, (n) => (value: number | string) => n === path && send.output(value)),
        listeners: {
          ...numbered("passPort", 1, 4, (n) => () => path = n),
          passNextPort: () => path = after(path, properties.number),
          passPreviousPort: () => path = before(path, properties.number),
        },
      };
    },
  });
}

function selector(id: string, kind: Kind, paths: 4 | 8): AnyPlugin {
  const port = KINDS[kind];
  return definePlugin({
    id,
    category,
    summary: `Sends ${kind} to one of ${paths === 4 ? "four" : "eight"} outputs, picked by events.`,
    details: STEPPING,
    inputs: { in: port("What is to be passed on", { required: true }) },
    outputs: numbered("out", 1, paths, (n) => port(`Path ${n}`)),
    listeners: {
      ...numbered("select", 1, paths, (n) => `Picks path ${n}`),
      selectNext: "Picks the next path",
      selectPrevious: "Picks the previous path",
    },
    properties: { activePorts: pathCount(paths) },
    create({ properties, send }) {
      const outputs = Object.values(send) as ((value: Value) => void)[];
      let path = 1;
      return {
        inputs: { in: (value) => outputs[path - 1]!(value) },
        listeners: {
          ...numbered("select", 1, paths, (n) => () => path = n),
          selectNext: () => path = after(path, properties.activePorts),
          selectPrevious: () => path = before(path, properties.activePorts),
        },
      };
    },
  });
}

export default [
  junction("asterics.MultiSource", "numbers"),
  junction("asterics.MultiSourceString", "texts"),
  multiplexer("asterics.PathMultiplexer", "numbers"),
  multiplexer("asterics.StringPathMultiplexer", "texts"),
  selector("asterics.PathSelector", "numbers", 4),
  selector("asterics.StringPathSelector", "texts", 8),
];
