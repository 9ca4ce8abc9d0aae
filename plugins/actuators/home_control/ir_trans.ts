import { IrTransText } from "../../drivers/irtrans/ascii.ts";
import { Line, onSimulated } from "../../drivers/link/line.ts";
import { readEndpoint } from "../../drivers/network/endpoint.ts";
import { clientLink, type Peers } from "../../drivers/network/tcp_links.ts";
import { definePlugin, numbered, quoted, string, text } from "../../sdk/mod.ts";

const PREFIX = "@IRTRANS:";
/** The original's word for any command that got no answer. Models and Grid compare against it. */
const NO_ANSWER = "ERROR_SOCKET_NOT_OPEN";

export default definePlugin({
  id: "asterics.IrTrans",
  category: "Home Control",
  summary: "Sends, learns and receives infrared codes through an IRTrans module.",
  details: `A LAN module is reached directly, and a USB module through its maker's irserver.

\`@IRTRANS:snd tv,power\` sends a stored code. \`@IRTRANS:learn\` waits for a key of a remote control, and \
outputResult then gives \`LEARN\` and the code, which \`@IRTRANS:sndhex H\` followed by that code sends.`,
  ...onSimulated("the IRTrans text interface"),
  acts: true,
  inputs: { action: string("A command such as @IRTRANS:snd tv,power. Other text is ignored") },
  outputs: {
    output: string("The module's report of each code that it receives"),
    outputResult: string(`The answer to each command, or ${NO_ANSWER} if none came`),
  },
  listeners: numbered("sendprop", 1, 24, (n) => `Sends prestring followed by send${n}`),
  properties: {
    hostname: text("localhost", "The host name or IP address of the module, or of the computer that runs irserver"),
    port: text("21000", "Its TCP port"),
    prestring: text("", "The start of every command below, such as: snd tv,"),
    ...numbered("send", 1, 24, (n) => text("", `The rest of the command for sendprop${n}`)),
  },
  create(context) {
    const { properties, send } = context;
    const line = new Line<Peers<IrTransText>>(context);
    const [received, answered] = [line.hearing(send.output), line.hearing(send.outputResult)];

    function open(): void {
      line.open(() =>
        clientLink(
          "the IRTrans",
          readEndpoint(properties.hostname, properties.port),
          (wire) => new IrTransText(wire, received),
        )
      );
    }

    function command(text: string): void {
      if (!text.trim()) return;
      line.send(`The command ${quoted(text)}`, async ({ all: [module] }) => {
        const answer = await module.command(text);
        const [, refusal] = /RESULT (.*error.*)/i.exec(answer) ?? [];
        if (refusal) line.complaints.say(`The IRTrans answered ${quoted(text)} with ${quoted(refusal)}.`);
        answered(answer);
      }, { onFailed: () => answered(NO_ANSWER) });
    }

    return {
      ...line.handlers(open, ["hostname", "port"]),
      inputs: { action: (action) => action.startsWith(PREFIX) && command(action.slice(PREFIX.length)) },
      listeners: numbered("sendprop", 1, 24, (n) => () => command(properties.prestring + properties[`send${n}`])),
    };
  },
});
