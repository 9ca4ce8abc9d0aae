/** The HID reports of ELV's USB sender (FS20 PCS) and receiver (FS20 PCE). */
import { Refusal } from "../../../models/refusal.ts";
import type { HidInfo } from "../hid/mod.ts";

const ELV = 0x18ef;

export const isSender = ({ vendorId, productId }: HidInfo): boolean => vendorId === ELV && productId === 0xe015;
export const isReceiver = ({ vendorId, productId }: HidInfo): boolean => vendorId === ELV && productId === 0xe014;

export interface Fs20Telegram {
  /** These two are written with the digits 1 to 4, as on the keys of a remote control. */
  house: number;
  address: number;
  command: number;
}

export function sendingReport({ house, address, command }: Fs20Telegram): Uint8Array {
  if (!(command >= 0 && command <= 255)) throw new Refusal(`${command} is not an FS20 command. Most are 0 to 31.`);
  const code = packed(house, 8, "house code");
  return Uint8Array.of(0x01, 0x06, 0xf1, code >> 8, code, packed(address, 4, "address"), command, 0, 0, 0, 0);
}

/** What the sender reports after a command: 0 if it was sent. */
export function sendingResult(report: Uint8Array): number | undefined {
  return report.subarray(0, 3).toHex() === "0203a0" ? report[3] : undefined;
}

/** The receiver writes each number in decimal digits, two to a byte. */
export function receivedTelegram(report: Uint8Array): Fs20Telegram | undefined {
  const [, house, address, command] = /^020b([1-4]{8})([1-4]{4})(\d\d)/.exec(report.toHex()) ?? [];
  return house ? { house: Number(house), address: Number(address), command: Number(command) } : undefined;
}

function packed(number: number, digits: number, what: string): number {
  const text = String(number);
  if (text.length !== digits || /[^1-4]/.test(text)) {
    throw new Refusal(`${text} is not an FS20 ${what}. It has ${digits} digits, each from 1 to 4.`);
  }
  return [...text].reduce((sum, digit) => sum * 4 + Number(digit) - 1, 0);
}
