import { definePlugin, integer, numbered, numbers } from "../../sdk/mod.ts";
import { Trace, type TracesView } from "./trace.ts";

/** Two seconds at the Enobio's 250 Hz. */
const SAMPLES = 500;
const REDRAW_EVERY = 16;
/** A quarter of a second of one value is no body's signal: the electrode is off, or the amplifier at its limit. */
const FLAT_SAMPLES = 62;

/** What a channel's own samples say of its electrode. */
class Contact {
  #last: number | undefined;
  #same = 0;
  #sinceFlat = 0;

  add(value: number): void {
    this.#same = value === this.#last ? this.#same + 1 : 1;
    this.#sinceFlat = this.#same >= FLAT_SAMPLES ? 0 : this.#sinceFlat + 1;
    this.#last = value;
  }

  get look(): { state: string; colour: string } {
    if (this.#sinceFlat === 0) return { state: "no signal", colour: "#ff7b72" };
    return this.#sinceFlat < SAMPLES
      ? { state: "settling", colour: "#ffd400" }
      : { state: "signal", colour: "#6fd694" };
  }
}

export default definePlugin({
  id: "asterics.EnobioDisplay",
  category: "Graphical User Interface",
  summary: "Draws the four channels of an Enobio, each scaled to its own range.",
  support: "substitute",
  note: "The coding of the Enobio's status word is not published, so the colours come from the signal, and not from " +
    "calibration: red for a flat line, yellow while it has been moving for under two seconds, and then green.",
  inputs: {
    ...numbered("Channel", 1, 4, (n) => integer(`Channel ${n}`, { required: true })),
    Status: integer("The Enobio's status word", { required: true }),
  },
  widget: { kind: "traces", size: { width: 6000, height: 9000 } },
  create({ redraw }) {
    const traces = numbers(1, 4).map(() => new Trace(SAMPLES));
    let contacts = traces.map(() => new Contact());
    let status: number | undefined;
    let samples = 0;
    return {
      inputs: {
        ...numbered("Channel", 1, 4, (n) => (value: number) => {
          traces[n - 1]!.add(value);
          contacts[n - 1]!.add(value);
          if (samples++ % (4 * REDRAW_EVERY) === 0) redraw();
        }),
        Status(value) {
          if (value !== status) redraw();
          status = value;
        },
      },
      start() {
        traces.forEach((trace) => trace.clear());
        contacts = traces.map(() => new Contact());
        [status, samples] = [undefined, 0];
      },
      view: (): TracesView => ({
        caption: status ? `Enobio, status 0x${(status >>> 0).toString(16)}` : "Enobio",
        capacity: SAMPLES,
        traces: traces.map((trace, index) => ({
          name: `Channel ${index + 1}: ${contacts[index]!.look.state}`,
          colour: contacts[index]!.look.colour,
          heights: trace.heights(),
        })),
      }),
    };
  },
});
