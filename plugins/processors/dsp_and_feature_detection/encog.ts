/** Running a BasicNetwork from a file of the Encog 3 framework. */
import { quoted, Refusal } from "../../sdk/mod.ts";

export interface Network {
  inputCount: number;
  outputCount: number;
  /** A recurrent network remembers its last run. */
  run(inputs: number[]): number[];
}

type Activation = (values: number[], parameters: number[]) => number[];

const each = (curve: (x: number, ...parameters: number[]) => number): Activation => (values, parameters) =>
  values.map((x) => curve(x, ...parameters));

const ACTIVATIONS = new Map<string, Activation>([
  ["Linear", each((x) => x)],
  ["Sigmoid", each((x) => 1 / (1 + Math.exp(-x)))],
  ["TANH", each(Math.tanh)],
  ["LOG", each((x) => Math.sign(x) * Math.log1p(Math.abs(x)))],
  ["SIN", each(Math.sin)],
  ["BiPolar", each((x) => x > 0 ? 1 : -1)],
  ["Step", each((x, centre = 0, low = 0, high = 1) => x >= centre ? high : low)],
  ["SoftMax", (values) => {
    const powers = values.map((x) => Math.exp(x - Math.max(...values)));
    const sum = powers.reduce((a, b) => a + b);
    return powers.map((power) => power / sum);
  }],
]);

function readActivation(line: string): (values: number[]) => number[] {
  const [name = "", ...parameters] = line.replaceAll('"', "").split(/[,|]/);
  const activation = ACTIVATIONS.get(name.replace(/^.*Activation/, ""));
  if (activation && parameters.map(Number).every(Number.isFinite)) {
    return (values) => activation(values, parameters.map(Number));
  }
  throw new Refusal(
    `It uses ${quoted(activation ? line : name)}. Train it with one of: ${[...ACTIVATIONS.keys()].join(", ")}.`,
  );
}

/** The file lists layers from the output back to the input, and all neurons in one array that includes the biases. */
export function readEncog(text: string): Network {
  if (!/^\s*encog,BasicNetwork,/.test(text)) throw new Refusal("It is not a BasicNetwork in Encog 3's .eg format.");
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim()).filter(Boolean);
  const list = (key: string): number[] => {
    const at = lines.findIndex((line) => line.startsWith(`${key}=`));
    const value = lines[at]?.slice(key.length + 1) ?? "";
    // A long list follows on lines of its own.
    const parts = value.startsWith("##") ? lines.slice(at + 2, lines.indexOf("##end", at)) : [value];
    const numbers = parts.flatMap((part) => part.split(",")).filter(Boolean).map(Number);
    if (numbers.length > 0 && numbers.every(Number.isFinite)) return numbers;
    throw new Refusal(`Its ${key} is missing, or is not numbers.`);
  };
  const activations = lines.slice(lines.indexOf("[BASIC:ACTIVATION]") + 1 || lines.length).map(readActivation);
  const [neurons, weights] = [list("output"), list("weights")];
  const columns = ["layerCounts", "layerFeedCounts", "layerIndex", "weightIndex", "contextTargetOffset"]
    .concat("contextTargetSize").map(list);
  const damaged = new Refusal("Its layers do not fit its weights. Save it again from Encog.");
  const fits = (column: number[]): boolean =>
    column.length === activations.length && column.every((value) => Number.isInteger(value) && value >= 0);
  if (activations.length < 2 || !columns.every(fits)) throw damaged;
  const layers = activations.map((activate, n) => {
    const [size = 0, fed = 0, first = 0, firstWeight = 0, context = 0, remembered = 0] = columns.map((all) => all[n]!);
    return { activate, size, fed, first, firstWeight, context, remembered };
  });
  layers.forEach(({ size, fed, first, firstWeight, context, remembered }, n) => {
    const lastWeight = firstWeight + fed * (layers[n + 1]?.size ?? 0);
    const lastNeuron = Math.max(first + size, context + remembered);
    if (fed < 1 || fed > size || lastNeuron > neurons.length || lastWeight > weights.length) throw damaged;
  });
  // Decimal commas would make two weights of each.
  const weightCount = layers.reduce((sum, { fed }, n) => sum + fed * (layers[n + 1]?.size ?? 0), 0);
  if (weights.length !== weightCount) throw damaged;
  const [output, input] = [layers[0]!, layers.at(-1)!];

  return {
    inputCount: input.fed,
    outputCount: output.fed,
    run(inputs): number[] {
      for (let n = 0; n < input.fed; n++) neurons[input.first + n] = inputs[n] ?? 0;
      for (let n = layers.length - 1; n > 0; n--) {
        const [from, to] = [layers[n]!, layers[n - 1]!];
        const sums = Array.from({ length: to.fed }, (_, row) => {
          let sum = 0;
          const base = to.firstWeight + row * from.size;
          for (let m = 0; m < from.size; m++) sum += weights[base + m]! * neurons[from.first + m]!;
          return sum;
        });
        to.activate(sums).forEach((value, row) => neurons[to.first + row] = value);
        neurons.copyWithin(from.context, to.first, to.first + from.remembered);
      }
      neurons.copyWithin(output.context, 0, output.remembered);
      return neurons.slice(0, output.fed);
    },
  };
}
