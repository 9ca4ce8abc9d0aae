/** Node-RED's counterpart of `probe.ts`. Jobs come on standard input, and reports go to standard output. */
const process = require("node:process");
const { createInterface } = require("node:readline");
const { setImmediate, setTimeout } = require("node:timers/promises");

module.exports = (RED) =>
  RED.nodes.registerType("probe", function (config) {
    RED.nodes.createNode(this, config);
    let report, sentAt;
    createInterface({ input: process.stdin }).on("close", () => process.exit()).on("line", async (line) => {
      const { count, periodMs, window = 1000 } = JSON.parse(line);
      const began = performance.now();
      report = { count: 0, began, latenciesUs: [] };
      sentAt = [];
      for (let n = 0; n < count; n++) {
        if (periodMs) {
          await setTimeout(periodMs);
          sentAt.push(performance.now());
        } else if (n % window === 0) await setImmediate();
        this.send({ payload: n });
      }
      await setImmediate();
      this.send({ payload: -1 });
    });
    this.on("input", ({ payload }, _send, done) => {
      if (payload < 0) console.log(JSON.stringify({ ...report, seconds: (performance.now() - report.began) / 1000 }));
      else if (report.count++ < sentAt.length) {
        report.latenciesUs.push(1000 * (performance.now() - sentAt[report.count - 1]));
      }
      done();
    });
    console.log("ready");
  });
