import type { Msg } from "nats";
import type { PortActivity } from "../../../broker/live_messages.ts";
import { decodeSamples } from "../../../broker/samples.ts";
import { portOfSubject } from "../../../broker/subjects.ts";
import type { Value } from "../../../models/port_types.ts";

const REPORT_MS = 100;
const [VALUES_KEPT, LONGEST_TEXT] = [16, 200];

/** Sums up what the ports of a model send, ten times a second, so that a busy model cannot flood a browser. */
export class Activity {
  #ports = new Map<string, PortActivity>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly report: (ports: PortActivity[]) => void) {}

  add({ subject, data }: Msg): void {
    let values;
    try {
      values = decodeSamples(data).values;
    } catch {
      return;
    }
    const activity = this.#ports.getOrInsertComputed(subject, () => {
      const { component, side, port } = portOfSubject(subject)!;
      return { component, side: side as PortActivity["side"], port, count: 0, values: [] };
    });
    activity.count += values.length;
    if (activity.side === "out") {
      activity.values = [...activity.values, ...values.slice(-VALUES_KEPT).map(shown)].slice(-VALUES_KEPT);
    }
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.report([...this.#ports.values()]);
      this.#ports = new Map();
    }, REPORT_MS);
  }

  close(): void {
    clearTimeout(this.#timer);
  }
}

function shown(value: Value): Value {
  if (typeof value === "string") return value.slice(0, LONGEST_TEXT);
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}
