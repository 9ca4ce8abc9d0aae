import { decodeText } from "../../../models/text_decoding.ts";
import type { Outcome, Sandbox } from "../../drivers/script/sandbox.ts";
import { definePlugin, numbered, numbers, Refusal, string, text } from "../../sdk/mod.ts";

const PORTS = numbers(1, 8);
const FOLDER = "data/scripts";

const PASS_THROUGH = `var scriptclass = {
  dataInput(port, text) { output[port].sendData(text); },
  eventInput(port) { eventout[port].raiseEvent(); },
};`;

export default definePlugin({
  id: "asterics.ECMAScriptInterpreter",
  category: "Scripting",
  summary: "Hands texts and events to a JavaScript file of your own.",
  details: `The script is read when the model starts. It defines \`scriptclass\`, and ports count from 0. Without a
\`scriptname\`, this one runs:

\`\`\`js
${PASS_THROUGH}
\`\`\`

\`property[0]\` to \`property[7]\` are the values, and \`print\` writes to the log. What a call sends is delivered when
it returns. An error in a call shows as the status, and the script goes on.

A script reaches no file, network or program, and of Java only \`java.lang.String\`. A call may take 250 ms and send
10,000 times, and the script and its engine may hold 32 MB. Beyond that, the component is restarted.`,
  inputs: numbered("inputPort", 1, 8, (n) => string(`Calls dataInput(${n - 1}, text)`)),
  outputs: numbered("outputPort", 1, 8, (n) => string(`What output[${n - 1}].sendData sends`)),
  listeners: numbered("elpPort", 1, 8, (n) => `Calls eventInput(${n - 1})`),
  triggers: numbered("etpPort", 1, 8, (n) => `The script called eventout[${n - 1}].raiseEvent`),
  properties: {
    scriptname: text("", `The script, counted from the data folder or from ${FOLDER}`, { format: "file" }),
    ...numbered("value", 1, 8, (n) => text("", `The script's property[${n - 1}]`)),
  },
  create(context) {
    const { properties, send, raise, files, clock, status, log } = context;
    let sandbox: Sandbox | undefined;
    let failed = false;

    async function readScript(name: string): Promise<string> {
      if (name === "") return PASS_THROUGH;
      const inFolder = !await files.stat(name) && await files.stat(`${FOLDER}/${name}`);
      return decodeText(await files.read(inFolder ? `${FOLDER}/${name}` : name), { onWarning: log.warn });
    }

    function deliver({ effects }: Outcome): void {
      for (const { kind, port, text } of effects) {
        if (kind === "output") send[`outputPort${PORTS[port]!}`](text);
        else if (kind === "trigger") raise[`etpPort${PORTS[port]!}`]();
        else log.info(text);
      }
    }

    function call(method: string, port: number, value?: string): void {
      const outcome = sandbox?.call(method, port, value);
      if (!outcome) return;
      if (outcome.error) status.warning(`The script's ${method} failed. ${outcome.error}`);
      else if (failed) status.ok();
      failed = outcome.error !== undefined;
      deliver(outcome);
    }

    return {
      inputs: numbered("inputPort", 1, 8, (n) => (value: string) => call("dataInput", n - 1, value)),
      listeners: numbered("elpPort", 1, 8, (n) => () => call("eventInput", n - 1)),
      async start() {
        const [name, { signal }] = [properties.scriptname.trim(), context];
        try {
          const source = await readScript(name);
          const { Sandbox } = await import("../../drivers/script/sandbox.ts");
          const opened = await Sandbox.open({
            property: (index) => properties[`value${PORTS[index]!}`],
            date: clock.date,
            random: context.random,
          });
          if (signal.aborted) return;
          const outcome = opened.load(source, "script");
          const error = outcome.error ?? opened.load("void scriptclass", "ablemesh").error;
          if (error) throw new Refusal(error);
          sandbox = opened;
          deliver(outcome);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          status.error(`The script ${name} cannot run. ${error.message}`);
        }
      },
      stop: () => sandbox = undefined,
    };
  },
});
