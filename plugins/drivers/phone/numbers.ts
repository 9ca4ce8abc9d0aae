import { quoted, Refusal } from "../../../models/refusal.ts";

/** A phone number without the spaces and punctuation that people write. Nothing else gets through. */
export function readPhoneNumber(text: string): string {
  // In "+43 (0) 660 ...", the zero is dialled only in place of the country code.
  const number = text.trim().replace(/^(\+[\d\s]+)\(0\)/, "$1").replace(/[\s()./\p{Pd}\p{Cf}]/gu, "");
  if (!number) throw new Refusal("No phone number is set. Send one first, or enter defaultPhoneID.");
  if (!/^\+?[\d*#]{1,20}$/.test(number)) throw new Refusal(`${quoted(text)} is not a phone number.`);
  return number;
}

/** About ten parts of plain text. Networks and phones lose track of longer messages. */
const MAX_SMS_LENGTH = 1600;

export function checkSms(text: string): string {
  if (!text) throw new Refusal("The text of the SMS is empty, so none was sent.");
  if (text.length > MAX_SMS_LENGTH) throw new Refusal(`An SMS may have ${MAX_SMS_LENGTH} characters. None was sent.`);
  return text;
}
