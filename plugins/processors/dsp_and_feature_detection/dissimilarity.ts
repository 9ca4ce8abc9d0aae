import { definePlugin, double, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.Dissimilarity",
  category: "DSP and Feature Detection",
  summary: "Gives the Euclidean distance between two signals, block by block.",
  details: "A result is sent when both inputs have completed a block. An input that is ahead writes its next block " +
    "over its last, so give both the same rate.",
  inputs: {
    input1: double("The first signal", { required: true }),
    input2: double("The second signal", { required: true }),
  },
  outputs: { output: double("The root of the summed squares of the differences") },
  properties: { DataLen: whole(100, "The samples in a block", { min: 1, max: 1_000_000 }) },
  create({ properties, send }) {
    const empty = () => ({ samples: new Float64Array(properties.DataLen), next: 0, complete: false });
    let blocks = [empty(), empty()] as const;

    const input = (side: 0 | 1) => (value: number): void => {
      if (blocks[0].samples.length !== properties.DataLen) blocks = [empty(), empty()];
      const block = blocks[side];
      block.samples[block.next] = value;
      block.next = (block.next + 1) % block.samples.length;
      block.complete ||= block.next === 0;
      const [first, second] = blocks;
      if (!first.complete || !second.complete) return;
      first.complete = second.complete = false;
      send.output(Math.sqrt(first.samples.reduce((sum, sample, n) => sum + (sample - second.samples[n]!) ** 2, 0)));
    };
    return { inputs: { input1: input(0), input2: input(1) } };
  },
});
