import { DEFAULT_NUMBER, PHONE_ACTIONS, PHONE_PORTS, phoneControl } from "../../drivers/phone/control.ts";
import type { Modem } from "../../drivers/phone/modem.ts";
import { MODEM_PROPERTIES, modemLink } from "../../drivers/phone/modem_link.ts";
import { portChoices } from "../../drivers/serial/mod.ts";
import { ON_SERIAL } from "../../drivers/serial/session.ts";
import { definePlugin } from "../../sdk/mod.ts";

export default definePlugin({
  id: "ablemesh.GsmPhone",
  category: "Phone Interface",
  summary: "Makes and takes calls, and sends and receives SMS, through a GSM modem on a serial port.",
  details: `It has the ports of AndroidPhoneControl, and can take its place in a model. The sound of a call is on the \
modem's own microphone and speaker. A call goes on when the model stops.

${PHONE_ACTIONS}`,
  ...ON_SERIAL,
  ...PHONE_PORTS,
  properties: { ...MODEM_PROPERTIES, ...DEFAULT_NUMBER },
  create: (context) => ({
    ...phoneControl<Modem>(context, {
      link: ({ state, sms, onTrouble }, line) => modemLink(context, line, { onCall: state, onSms: sms, onTrouble }),
      phoneOf: (modem) => ({
        call: (number) => modem.calls.dial(number),
        sms: (number, text) => modem.sendSms(number, text),
        accept: () => modem.calls.accept(),
        drop: () => modem.calls.hangUp(),
      }),
      affects: Object.keys(MODEM_PROPERTIES),
    }),
    choices: { serialPort: () => portChoices(context.host) },
  }),
});
