/** Plain publish and subscribe. `echo` sends each message back; `probe` times that, at the rate of its job. */
import { connect } from "nats";
import type { Job } from "./probe.ts";

const { username: user, password: pass, host: servers } = new URL(Deno.env.get("NATS_URL")!);
const nats = await connect({ servers, user, pass });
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
