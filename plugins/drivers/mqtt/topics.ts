/** MQTT topic names and filters. A broker ends the connection, which others share, over a malformed one. */
import { quoted, Refusal } from "../../../models/refusal.ts";

const MAX_LENGTH = 4096;

function checkText(text: string): void {
  if (!text) throw new Refusal("No topic is set. Enter one, such as home/kitchen/light.");
  if (
    text.length > MAX_LENGTH || /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u.test(text) || text.split("/").length > 200
  ) {
    throw new Refusal(`${quoted(text)} cannot be a topic: it is too long, or holds a control character.`);
  }
}

export function checkTopic(topic: string): void {
  checkText(topic);
  if (/[+#]/.test(topic)) throw new Refusal(`${quoted(topic)} holds + or #, which only a subscription may use.`);
}

export function checkFilter(filter: string): void {
  checkText(filter);
  const levels = filter.split("/");
  if (
    levels.some((level, index) => /[+#]/.test(level) && level !== "+" && (level !== "#" || index < levels.length - 1))
  ) {
    throw new Refusal(`${quoted(filter)} is not a topic filter. Use + for one whole level, and # only as the last.`);
  }
}

export function matches(filter: string, topic: string): boolean {
  const [wanted, levels] = [filter.replace(/^\$share\/[^/]+\//, "").split("/"), topic.split("/")];
  // Wildcards do not reach the broker's own topics.
  if (topic.startsWith("$") && /^[+#]/.test(wanted[0]!)) return false;
  for (const [index, level] of wanted.entries()) {
    if (level === "#") return true;
    if (index >= levels.length || (level !== "+" && level !== levels[index])) return false;
  }
  return wanted.length === levels.length;
}
