import { Line } from "../../drivers/link/line.ts";
import { DEFAULT_NUMBER } from "../../drivers/phone/control.ts";
import type { Modem } from "../../drivers/phone/modem.ts";
import { MODEM_PROPERTIES, modemLink } from "../../drivers/phone/modem_link.ts";
import { checkSms, readPhoneNumber } from "../../drivers/phone/numbers.ts";
import { portChoices } from "../../drivers/serial/mod.ts";
import { ON_SERIAL } from "../../drivers/serial/session.ts";
import { definePlugin, integer, string, type Timer } from "../../sdk/mod.ts";

/** A board raises its event before it sends its text, so the original waits for the number and the message. */
const SETTLE_MS = 500;
/** The original's numbers. */
const ERRORS = { notReady: -5, unreadable: -20, notSent: -21, badNumberOrText: -2014 };

export default definePlugin({
  id: "asterics.GSMModem",
  category: "Communication",
  summary: "Sends and receives SMS through a GSM modem on a serial port.",
  details: `Long messages and any alphabet work. A message that is passed on is deleted from the SIM card. One that \
comes while the model is stopped or paused stays there, and raises nothing later. For calls too, use GsmPhone.`,
  ...ON_SERIAL,
  acts: true,
  inputs: { phoneID: string("The number for the next SMS"), SMSContent: string("The text of the next SMS") },
  outputs: {
    remotePhoneID: string("The sender of an SMS that has come"),
    receivedSMS: string("Its text"),
    errorNumber: integer(
      "-5: no modem. -20: an SMS is unreadable, or the card is full. -21: not sent. -2014: a bad number, or no text",
    ),
  },
  listeners: { sendSMS: "Sends the text to the number" },
  triggers: { newSMS: "An SMS has come", error: "Something has failed" },
  properties: { ...MODEM_PROPERTIES, ...DEFAULT_NUMBER },
  create(context) {
    const { properties, send, raise, clock, host } = context;
    const line = new Line<Modem>(context);
    let message = "";
    let settling: Timer | undefined;

    const failed = line.hearing((error: number) => {
      send.errorNumber(error);
      raise.error();
    });
    const onSms = line.hearing((sender: string, text: string) => {
      send.remotePhoneID(sender);
      send.receivedSMS(text);
      raise.newSMS();
    });

    function onTrouble(message: string): void {
      line.complaints.say(message);
      failed(ERRORS.unreadable);
    }
    const open = (): void => line.open(() => modemLink(context, line, { onSms, onTrouble }));

    function sendSms(): void {
      settling = undefined;
      const sms = line.complaints.attempt(() =>
        [readPhoneNumber(properties.defaultPhoneID), checkSms(message)] as const
      );
      if (!sms) return failed(ERRORS.badNumberOrText);
      const onFailed = (): void => failed(line.connection ? ERRORS.notSent : ERRORS.notReady);
      line.send("An SMS", (modem) => modem.sendSms(...sms), { onFailed });
    }

    return {
      ...line.handlers(open, Object.keys(MODEM_PROPERTIES)),
      release(): void {
        settling?.cancel();
        settling = undefined;
        line.release();
      },
      choices: { serialPort: () => portChoices(host) },
      inputs: { phoneID: (number) => properties.defaultPhoneID = number, SMSContent: (text) => message = text },
      listeners: { sendSMS: () => settling ??= clock.after(SETTLE_MS, sendSms) },
    };
  },
});
