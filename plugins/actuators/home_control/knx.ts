import { readAddress } from "../../drivers/knx/addresses.ts";
import { KnxClient } from "../../drivers/knx/client.ts";
import { readDatapoint, untyped } from "../../drivers/knx/datapoints.ts";
import type { Telegram } from "../../drivers/knx/frames.ts";
import { addressProperty, knxChoices, ON_KNX, typeFor, typeProperty } from "../../drivers/knx/properties.ts";
import { definePlugin, double, flag, numbered, numbers, quoted, Refusal, string, text } from "../../sdk/mod.ts";

/** The original's default is its authors' own gateway, which must not be contacted. */
const PLACEHOLDER = "knxip1.aat.technikum-wien.at";
const SIX = numbers(1, 6);
const EVENT_ADDRESSES = ["1/0/0", "1/0/0", "1/1/0", "1/1/0", "1/1/1", "1/1/1"];

const PROPERTIES = {
  localIP: text("127.0.0.1", "This machine's address. Only used if NAT is off and the gateway does not answer", {
    whenMissing: "",
  }),
  KNXNetIP: text(PLACEHOLDER, "The KNX/IP gateway, as host or host:port. Empty or unchanged: ABLEMESH_KNX_GATEWAY", {
    whenMissing: "",
  }),
  NAT: flag(true, "Switch it off only for an old gateway that must be told this machine's address"),
  ...numbered("groupAddress", 1, 6, (n) => addressProperty(EVENT_ADDRESSES[n - 1]!, `Where send${n} writes`)),
  ...numbered("dataValue", 1, 6, (n) => text(n % 2 ? "0" : "1", `What send${n} writes`, { whenMissing: "" })),
  ...numbered("DPTEvent", 1, 6, (n) => typeProperty(`The type of dataValue${n}. Empty: from ETS, or a switch`)),
  ...numbered("groupAddressSlider", 1, 6, (n) => addressProperty("1/1/1", `Where slider${n} writes`)),
  ...numbered("DPTSlider", 1, 6, (n) => typeProperty(`The type for slider${n}. Empty: from ETS, or 0 to 255`)),
  ...numbered("groupAddressTrigger", 1, 6, (n) => addressProperty("1/1/1", `A write here raises event_out_${n}`)),
  ...numbered("groupAddressOutput", 1, 6, (n) => addressProperty("1/1/1", `The address that data${n} shows`)),
  ...numbered("DPTOutput", 1, 6, (n) => typeProperty(`The type for data${n}. Empty: from ETS, or the raw value`)),
};

export default definePlugin({
  id: "asterics.Knx",
  summary: "Writes, reads and watches KNX group addresses, six of each kind.",
  details: `An action string names an address, a type and a value, with \`,\`, \`#\` or a space between them:
\`@KNX:1/1/1,1.001,on\`, \`@KNX:10/3/0,9.002,+1\`, \`@KNX:1/1/0#boolean#0\`.

For new models, KnxSwitch, KnxWrite and KnxRead are simpler. All of them share one tunnel to a gateway.`,
  ...ON_KNX,
  acts: true,
  inputs: {
    actionString: string("A command such as @KNX:1/1/1,1.001,on. Other text is ignored"),
    ...numbered("slider", 1, 6, (n) => double(`A value to write to groupAddressSlider${n}`)),
  },
  outputs: numbered("data", 1, 6, (n) => string(`The value of groupAddressOutput${n}, with its unit`)),
  listeners: {
    ...numbered("send", 1, 6, (n) => `Writes dataValue${n} to groupAddress${n}`),
    ...numbered("read", 1, 6, (n) => `Asks for the value of groupAddressOutput${n}, which then leaves on data${n}`),
  },
  triggers: numbered("event_out_", 1, 6, (n) => `Something was written to groupAddressTrigger${n}`),
  properties: PROPERTIES,
  create(context) {
    const { properties, send, raise } = context;
    const knx = new KnxClient(context);
    const { complaints } = knx.line;
    /** The outputs that have asked for a value. As in the original, other people's reads are passed over. */
    const asking = new Set<number>();

    function onTelegram({ kind, address, payload }: Telegram): void {
      for (const n of SIX) {
        if (kind === "write" && readAddress(properties[`groupAddressTrigger${n}`]) === address) {
          raise[`event_out_${n}`]();
        }
      }
      for (const n of SIX) {
        const watched = properties[`groupAddressOutput${n}`];
        if (readAddress(watched) !== address || (kind === "response" && !asking.delete(n))) continue;
        const reading = complaints.attempt(() => {
          const type = typeFor(properties[`DPTOutput${n}`], watched);
          return type ? type.decode(payload) : untyped(payload);
        });
        if (reading) send[`data${n}`](reading.text);
      }
    }

    const open = (): void =>
      knx.open({
        gateway: properties.KNXNetIP === PLACEHOLDER ? "" : properties.KNXNetIP,
        localAddress: properties.NAT ? undefined : properties.localIP.trim(),
        listenTo: SIX.flatMap((n) => [properties[`groupAddressTrigger${n}`], properties[`groupAddressOutput${n}`]]),
        onTelegram,
      });
    const write = (address: string, type: string, fallback: string, value: string | number): void =>
      complaints.attempt(() => knx.write(address, typeFor(type, address) ?? readDatapoint(fallback), value));

    function act(command: string): void {
      const [, address, type, value] = /^\s*([^\s,#]+)\s*[\s,#]\s*([^\s,#]+)\s*[\s,#](.*)$/s.exec(command) ?? [];
      if (!address) throw new Refusal(`${quoted(`@KNX:${command}`)} is incomplete. Write it like @KNX:1/1/1,1.001,on.`);
      knx.write(address, readDatapoint(type!), value!.trim());
    }

    const ids = (prefix: string): string[] => Object.keys(PROPERTIES).filter((id) => id.startsWith(prefix));
    return {
      start: open,
      changed: open,
      release: () => knx.release(),
      stop: () => knx.close(),
      choices: knxChoices(context, ids("groupAddress"), ids("DPT")),
      inputs: {
        actionString: (action) => action.startsWith("@KNX:") && complaints.attempt(() => act(action.slice(5))),
        ...numbered("slider", 1, 6, (n) => (value: number) => {
          write(properties[`groupAddressSlider${n}`], properties[`DPTSlider${n}`], "int", value);
        }),
      },
      listeners: {
        ...numbered("send", 1, 6, (n) => () => {
          write(properties[`groupAddress${n}`], properties[`DPTEvent${n}`], "boolean", properties[`dataValue${n}`]);
        }),
        ...numbered("read", 1, 6, (n) => () => {
          asking.add(n);
          complaints.attempt(() => knx.read(properties[`groupAddressOutput${n}`]));
        }),
      },
    };
  },
});
