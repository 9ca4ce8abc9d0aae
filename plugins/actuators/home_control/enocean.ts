import { Stick, type Telegram } from "../../drivers/enocean/esp3.ts";
import { readingOf, readType, taughtProfile, telegramsFor } from "../../drivers/enocean/profiles.ts";
import { Line } from "../../drivers/link/line.ts";
import { serialLink } from "../../drivers/link/serial_link.ts";
import { portChoices } from "../../drivers/serial/mod.ts";
import { ON_SERIAL, portName } from "../../drivers/serial/session.ts";
import {
  definePlugin,
  double,
  flag,
  messageOf,
  numbered,
  numbers,
  quoted,
  Refusal,
  string,
  text,
} from "../../sdk/mod.ts";

const identity = (user: string) => text("0", `Which of the stick's identities ${user} sends as, from 0 to 127`);
const type = (user: string) =>
  text("binary", `What ${user} carries: binary, temperature, illumination, humidity, setpoint or fan`);

export default definePlugin({
  id: "asterics.enocean",
  category: "Home Control",
  summary: "Sends to EnOcean radio actuators, and hears EnOcean switches and sensors, through a USB 300 stick.",
  details: `An action string gives an identity, a type and a value: \`@ENOCEAN:25#binary#true\`. The value \`learn\` \
teaches that identity to an actuator that is in its learning mode.

A sensor is understood once its learn button has been pressed while the model runs, or if its profile follows the \
type, as in \`temperature A5-02-05\`.`,
  ...ON_SERIAL,
  note: `${ON_SERIAL.note} IP gateways are not supported.`,
  acts: true,
  inputs: {
    command: string("A command such as @ENOCEAN:25#binary#true. Other text is ignored"),
    ...numbered("slider", 1, 6, (n) => double(`A value to send as IDSlider${n}. Its fraction is dropped`)),
  },
  outputs: numbered("output", 1, 6, (n) => string(`The value from the device IDTrigger${n}`)),
  listeners: numbered("send", 1, 6, (n) => `Sends dataValue${n} as id${n}`),
  triggers: numbered("event_out_", 1, 6, (n) => `A value or a press has come from the device IDTrigger${n}`),
  properties: {
    localIP: text("127.0.0.1", "Not used"),
    gatewayIP: portName("127.0.0.1", ""),
    USB: flag(true, "Must be on: IP gateways are not supported"),
    ...numbered("id", 1, 6, (n) => identity(`send${n}`)),
    ...numbered("sendType", 1, 6, (n) => type(`send${n}`)),
    ...numbered("dataValue", 1, 6, (n) => text("0", `What send${n} sends`)),
    ...numbered("IDSlider", 1, 6, (n) => identity(`slider${n}`)),
    ...numbered("sendTypeSlider", 1, 6, (n) => type(`slider${n}`)),
    ...numbered("IDTrigger", 1, 6, (n) => text("AABBCCDD", `The ID printed on the device for output${n}`)),
    ...numbered("TypeTrigger", 1, 6, (n) => type(`output${n}`)),
  },
  create(context) {
    const { properties, send, raise, memory, log } = context;
    const line = new Line<Stick>(context);
    const { complaints } = line;

    const onTelegram = line.hearing((sender: string, telegram: Telegram) => {
      for (const n of numbers(1, 6)) {
        if (properties[`IDTrigger${n}`].replace(/^\s*0x|[\s:-]/gi, "").toUpperCase().padStart(8, "0") !== sender) {
          continue;
        }
        const taught = taughtProfile(telegram);
        if (taught && taught !== memory.get(sender)) {
          memory.set(sender, taught);
          log.info(`The device ${sender} has the profile ${taught}.`);
        }
        let reading: string | undefined;
        try {
          const { kind, profile = memory.get(sender) } = readType(properties[`TypeTrigger${n}`]);
          reading = readingOf(kind, profile, telegram);
        } catch (error) {
          complaints.say(`The device ${sender} is not understood. ${messageOf(error)}`);
        }
        if (reading === undefined) continue;
        send[`output${n}`](reading);
        raise[`event_out_${n}`]();
      }
    });

    function open(): void {
      line.open(() => {
        if (!properties.USB) {
          throw new Refusal("EnOcean IP gateways are not supported. Use a USB stick, and switch USB on.");
        }
        const port = { device: "the EnOcean stick", port: properties.gatewayIP, baudRate: 57_600 };
        return serialLink(context, port, (wire) => new Stick(wire, onTelegram));
      });
    }

    const transmit = (id: string, type: string, value: string): void =>
      complaints.attempt(() => {
        if (!/^\s*\d+\s*$/.test(id) || Number(id) > 127) {
          throw new Refusal(`${quoted(id)} is no identity from 0 to 127.`);
        }
        const telegrams = telegramsFor(readType(type).kind, value);
        line.send("An EnOcean telegram", async (stick) => {
          for (const telegram of telegrams) await stick.send(Number(id), telegram);
        });
      });

    function command(action: string): void {
      const [, id, type, value] = /^@ENOCEAN:([^#]*)#([^#]*)#(.*)$/s.exec(action) ?? [];
      if (id !== undefined) transmit(id, type!, value!);
      else complaints.say(`${quoted(action)} is incomplete. Write it like @ENOCEAN:25#binary#true.`);
    }

    return {
      ...line.handlers(open, ["gatewayIP", "USB"]),
      choices: { gatewayIP: () => portChoices(context.host) },
      inputs: {
        command: (action) => action.startsWith("@ENOCEAN:") && command(action),
        ...numbered("slider", 1, 6, (n) => (value: number) => {
          transmit(properties[`IDSlider${n}`], properties[`sendTypeSlider${n}`], String(Math.trunc(value)));
        }),
      },
      listeners: numbered("send", 1, 6, (n) => () => {
        transmit(properties[`id${n}`], properties[`sendType${n}`], properties[`dataValue${n}`]);
      }),
    };
  },
});
