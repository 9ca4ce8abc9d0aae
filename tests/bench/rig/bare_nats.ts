/** Plain publish and subscribe. `echo` sends each message back; `probe` times that, at the rate of its job. */
import { connect } from "nats";
import { optionsOfAddress } from "../../../broker/address.ts";
import type { Job } from "./probe.ts";

const nats = await connect(optionsOfAddress(Deno.env.get("NATS_URL")!));
if (Deno.args[0] === "echo") nats.subscribe("bare.out", { callback: (_, { data }) => nats.publish("bare.back", data) });
else {
  let [sentAt, latenciesUs]: number[][] = [[], []];
  nats.subscribe("bare.back", {
    callback: (_, message) => latenciesUs!.push(1000 * (performance.now() - sentAt![Number(message.string())]!)),
  });
  nats.subscribe("bare.job", {
    async callback(_, message) {
      const { count, periodMs }: Job = message.json();
      const pause = () => new Promise((resolve) => setTimeout(resolve, periodMs));
      [sentAt, latenciesUs] = [[], []];
      for (let n = 0; n < count; n++) {
        await pause();
        sentAt.push(performance.now());
        nats.publish("bare.out", String(n));
      }
      while (latenciesUs.length < count) await pause();
      message.respond(JSON.stringify(latenciesUs));
    },
  });
}
await nats.flush();
console.log("ready");
