import { decodeText } from "../../../models/text_decoding.ts";
import { definePlugin, double, numbered, numbers, quoted, Refusal, text } from "../../sdk/mod.ts";
import { type Network, readEncog } from "./encog.ts";

const PORTS = numbers(1, 32);
const MOST_WAITING = 10;

export default definePlugin({
  id: "asterics.NeuralNetworkLoader",
  category: "DSP and Feature Detection",
  summary: "Runs a neural network that was trained with Encog 3.",
  details:
    `It runs once each of the network's inputs has a value. An input that is ahead keeps its last ${MOST_WAITING}.`,
  inputs: numbered("input", 1, 32, (n) => double(`The network's input ${n}`)),
  outputs: numbered("output", 1, 32, (n) => double(`The network's output ${n}`)),
  properties: { filePath: text("", "A BasicNetwork, as an .eg file in the data folder", { format: "file" }) },
  create({ properties, send, files, status }) {
    let network: Network | undefined;
    let waiting: number[][] = [];

    async function load(): Promise<void> {
      const path = properties.filePath;
      [network, waiting] = [undefined, []];
      if (path.trim() === "") return status.error("No network is named. Choose an .eg file as filePath.");
      try {
        const bytes = await files.read(path);
        if (path !== properties.filePath) return;
        network = readEncog(decodeText(bytes));
        waiting = PORTS.slice(0, network.inputCount).map(() => []);
        if (network.inputCount > PORTS.length) status.warning(`The network's inputs beyond ${PORTS.length} get 0.`);
        else status.ok();
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        status.error(`The network ${quoted(path)} cannot be loaded. ${error.message}`);
      }
    }

    return {
      start: load,
      changed: load,
      inputs: numbered("input", 1, 32, (n) => (value: number) => {
        const queue = waiting[n - 1];
        if (!network || !queue) return;
        if (queue.push(value) > MOST_WAITING) queue.shift();
        if (waiting.some((queue) => queue.length === 0)) return;
        const results = network.run(waiting.map((queue) => queue.shift()!));
        for (const port of PORTS.slice(0, results.length)) send[`output${port}`](results[port - 1]!);
      }),
    };
  },
});
