import assert from "node:assert/strict";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { bench } from "../../sdk/bench.ts";
import Loader from "./neural_network_loader.ts";

/** Exclusive or, from one neuron for "or" and one for "and". */
const XOR = `encog,BasicNetwork,java,3.0.1,1,0
[BASIC:NETWORK]
contextTargetOffset=0,0,0
contextTargetSize=0,0,0
layerCounts=1,2,3
layerFeedCounts=1,2,2
layerIndex=0,1,3
output=0,0,0,0,0,1
weightIndex=0,2,8
weights=1,-1,1,1,-0.5,1,1,-1.5
[BASIC:ACTIVATION]
"ActivationLinear"
"ActivationStep",0,0,1
"ActivationLinear"
`;

/** A Jordan network: its hidden layer holds the last output beside a bias. */
const JORDAN = `encog,BasicNetwork,java,3.0.1,1,0
[BASIC:NETWORK]
contextTargetOffset=4,0,0
contextTargetSize=1,0,0
layerCounts=1,4,3
layerFeedCounts=1,2,2
layerIndex=0,1,5
output=0,0,0,1,0,0,0,1
weightIndex=0,4,10
weights=##0
##double#10
-0.28848820461372154,-0.7718202071680899,0.21031711753550378,0.5067887465969575,-0.7363757379771345
0.6611057125901764,0.026268028081032267,0.15712823848435256,0.8286473282169945,0.5183187456668348
##end
[BASIC:ACTIVATION]
"ActivationTANH"
"ActivationTANH"
"ActivationLinear"
`;

async function loaded(text: string) {
  using data = temporaryFolder({ "data/neural networks/Net.eg": text.replaceAll("\n", "\r\n") });
  return await bench(Loader, { filePath: ".\\data\\neural networks\\net.eg" }, { data: data.path }).pass();
}

test("It runs once each input has a value, in the order that they came", async () => {
  const xor = (await loaded(XOR)).feed("input1", 0, 0, 1, 1).feed("input3", 9);
  assert.deepEqual(xor.take(), []);
  assert.deepEqual(xor.feed("input2", 0, 1, 0, 1).take(), ["output1=0", "output1=1", "output1=1", "output1=0"]);
});

test("A recurrent network gives what Encog 3.0.1 gives", async () => {
  const jordan = (await loaded(JORDAN)).feed("input1", 0.3, 1, -2).feed("input2", -1, 0.5, 0.1);
  const rounded = (values: unknown[]) => values.map((value) => Number(value).toFixed(12));
  assert.deepEqual(
    rounded(jordan.outputs("output1")),
    rounded([0.5435054142621109, -0.02469218505059959, -0.27484358998507064]),
  );
});

test("A file that cannot be run is refused with its cause", async () => {
  const faults: [string, string, RegExp][] = [
    ["BasicNetwork", "SVM", /not a BasicNetwork/],
    [",-1.5", "", /layers do not fit its weights/],
    ["layerFeedCounts=1", "layerFeedCounts=2000000000", /layers do not fit/],
    ["-0.5", "-0,5", /layers do not fit its weights/],
    ['Step",0', 'Step",x', /It uses .*Step/],
    ["-0.5", "x", /weights is missing, or is not numbers/],
    ["Step", "Ramp", /It uses "ActivationRamp"/],
  ];
  for (const [good, bad, message] of faults) {
    const loader = await loaded(XOR.replace(good, bad));
    assert.match(loader.status.message, message);
    assert.deepEqual(loader.feed("input1", 1).feed("input2", 1).take(), []);
  }
});
