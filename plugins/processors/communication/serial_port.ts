import { surveyPorts } from "../../drivers/cim/allowed_ports.ts";
import { LineFramer } from "../../drivers/framing.ts";
import { baudRate, ON_SERIAL, portName, SerialSession } from "../../drivers/serial/session.ts";
import { byte, choice, definePlugin, quoted, Refusal, string, text, whole } from "../../sdk/mod.ts";

const TERMINATORS = { "not used": "", "cr (13)": "\r", "lf (10)": "\n", "cr+lf": "\r\n", "zero(0)": "\0" };
const LABELS = Object.keys(TERMINATORS) as (keyof typeof TERMINATORS)[];
const MAX_BYTES = 65_536;

export default definePlugin({
  id: "asterics.SerialPort",
  category: "Communication",
  summary: "Sends and receives text or bytes on a serial port.",
  ...ON_SERIAL,
  acts: true,
  inputs: { send: string("Text to send"), sendBytes: byte("A byte to send") },
  outputs: {
    received: string("Each text that arrives, without its terminator. With no terminator, each character"),
    receivedBytes: byte("Each byte that arrives"),
    opPortStatus: string(
      "With cimId: NEW_PORT_RESCAN when the module is not found, IN_PORT_RESCAN for text sent meanwhile",
    ),
  },
  properties: {
    ComPort: portName("COM4"),
    BaudRate: baudRate(9600),
    sendStringTerminator: choice(LABELS, "not used", "What follows each text that is sent"),
    receiveStringTerminator: choice(LABELS, "not used", "What ends a text that arrives. If not used, as for sending"),
    sendBytesBufferSize: whole(1, "How many bytes to collect before sending them", { min: 1, max: MAX_BYTES }),
    cimId: text("", "In place of ComPort, use the port of the CIM module of this type, such as 0xa401", {
      check(id): void {
        if (!/^\s*(0x[\da-f]{1,4})?\s*$/i.test(id)) {
          throw new Refusal(`Write ${quoted(id)} like 0xa401, or leave it empty.`);
        }
      },
    }),
  },
  create(context) {
    const { properties, send, host } = context;
    const moduleType = (): string => properties.cimId.trim();
    const ending = (): string =>
      TERMINATORS[properties.receiveStringTerminator] || TERMINATORS[properties.sendStringTerminator];
    let lines: LineFramer;
    let collected: number[] = [];

    function reset(): void {
      lines = new LineFramer([ending().charCodeAt(ending().length - 1)], MAX_BYTES, true);
      collected = [];
    }

    async function findModule(signal: AbortSignal): Promise<string> {
      const found = (await surveyPorts(host, signal)).find(({ type }) => type === Number(moduleType()));
      if (found) return found.path;
      throw new Refusal(
        `No module of type ${moduleType()} on host "${host.name}". ` +
          `Plug it in, and list its serial port in ABLEMESH_CIM_PORTS.`,
      );
    }

    const session = new SerialSession<number>(context, {
      device: "the device",
      line: () => ({
        port: moduleType() || properties.ComPort,
        baudRate: properties.BaudRate,
        find: moduleType() ? findModule : undefined,
      }),
      sensor: true,
      parser: () => ({ push: (bytes) => bytes }),
      onOpen: reset,
      onDown: () => moduleType() && send.opPortStatus("NEW_PORT_RESCAN"),
      onPacket(byte): void {
        send.receivedBytes(byte);
        if (!ending()) return send.received(String.fromCharCode(byte));
        for (const line of lines.push(Uint8Array.of(byte))) {
          send.received(ending() === "\r\n" ? line.replace(/\r$/, "") : line);
        }
      },
    });

    function write(data: string | number[]): void {
      if (!session.write(data) && moduleType()) send.opPortStatus("IN_PORT_RESCAN");
    }

    return {
      ...session.handlers,
      changed(): unknown {
        reset();
        return session.handlers.changed();
      },
      choices: { ComPort: session.ports },
      inputs: {
        send: (text) => write(text + TERMINATORS[properties.sendStringTerminator]),
        sendBytes: (byte) => collected.push(byte) >= properties.sendBytesBufferSize && write(collected.splice(0)),
      },
    };
  },
});
