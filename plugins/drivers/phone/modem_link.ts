/** A GSM modem on a serial port, as a link for a `Line`. */
import { type PropertyValues, type Services, text } from "../../sdk/mod.ts";
import type { Link } from "../link/link.ts";
import { serialLink } from "../link/serial_link.ts";
import { portName } from "../serial/session.ts";
import { Modem, type ModemSettings } from "./modem.ts";
import { readPhoneNumber } from "./numbers.ts";

export const MODEM_PROPERTIES = {
  serialPort: portName(""),
  pin: text("", "The SIM card's PIN if it has one, or ${secret:NAME} for one that the host keeps", { secret: true }),
  smsCenterID: text("", "The number of the SMS centre. Empty: the one on the SIM card"),
};

export function modemLink(
  context: Services & { properties: PropertyValues<typeof MODEM_PROPERTIES> },
  line: { paused: boolean },
  events: Pick<ModemSettings, "onSms" | "onTrouble" | "onCall">,
): Link<Modem> {
  const { properties, host, memory, signal } = context;
  const settings = {
    ...events,
    pin: host.reveal(properties.pin.trim()),
    centre: properties.smsCenterID.trim() && readPhoneNumber(properties.smsCenterID),
    memory,
    isListening: () => !line.paused && !signal.aborted,
  };
  const port = { device: "the modem", port: properties.serialPort, baudRate: 115_200 };
  return serialLink(context, port, (wire) => new Modem(wire, settings));
}
