import { decodeText } from "../../../models/text_decoding.ts";
import { Line, ON_NETWORK } from "../../drivers/link/line.ts";
import { oscListener } from "../../drivers/osc/sockets.ts";
import { type Marker, markerPairs, MarkerTracker, TUIO_PORT } from "../../drivers/osc/tuio.ts";
import {
  definePlugin,
  double,
  flag,
  integer,
  numbered,
  numbers,
  quoted,
  Refusal,
  string,
  text,
} from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.TuioReactivision",
  category: "Computer Vision",
  summary: "Reports the printed markers that reacTIVision, or another TUIO tracker, sees.",
  details:
    `The tracker sends to UDP port ${TUIO_PORT}. \`TextFile\` has a pair on each line: \`12-Kitchen\` gives marker 12
a text, and with \`MarkerAllocation\`, \`3-12\` raises Event3 for marker 12.`,
  ...ON_NETWORK,
  support: "simulated",
  note: "Reads TUIO 1.1, and has run only against a simulator of a tracker. It does not start reacTIVision.",
  outputs: {
    MarkerID: integer("The number of a marker that has appeared"),
    SessionID: double("The tracker's number for this appearance of it"),
    Xpos: double("Its place from the left, from 0 to 1"),
    Ypos: double("Its place from the top, from 0 to 1"),
    Angle: double("Its turn, in radians"),
    MotionSpeed: double("How fast it moves, in pictures a second"),
    RotationSpeed: double("How fast it turns, in turns a second"),
    MotionAccel: double("The change of its speed"),
    RotationAccel: double("The change of its turning speed"),
    Text: string("The text of a marker that has appeared, or a space if it has none"),
  },
  triggers: numbered("Event", 1, 6, (n) => `A marker that is paired with ${n} has appeared`),
  properties: {
    TextOutput: flag(false, "Whether TextFile pairs markers with texts"),
    MarkerAllocation: flag(false, "Whether TextFile pairs events with markers, unless TextOutput is set"),
    reactivisionPath: text("", "Has no effect: start the tracker yourself, or with ApplicationLauncher"),
    TextFile: text("data/sensor.tuioreactivision/Marker2Event.txt", "The pairs", { format: "file" }),
  },
  create(context) {
    const { properties, send, raise, files, status } = context;
    const line = new Line(context);
    let texts = new Map<number, string>();
    let events = new Map<number, number>();
    let problem: string | undefined;
    let paused = false;

    function report(marker: Marker): void {
      if (marker.isNew) send.MarkerID(marker.id);
      send.SessionID(marker.session);
      send.Xpos(marker.x);
      send.Ypos(marker.y);
      send.Angle(marker.angle);
      if (!marker.isNew) {
        send.MotionSpeed(marker.speed);
        send.MotionAccel(marker.acceleration);
        send.RotationSpeed(marker.turning);
        send.RotationAccel(marker.turningAcceleration);
      } else if (properties.TextOutput) send.Text(texts.get(marker.id) ?? " ");
      else if (events.has(marker.id)) raise[`Event${numbers(1, 6)[events.get(marker.id)! - 1]!}`]();
    }

    async function readPairs(): Promise<void> {
      const { signal } = context;
      const { TextOutput, MarkerAllocation, TextFile } = properties;
      [texts, events, problem] = [new Map(), new Map(), undefined];
      try {
        const pairs = TextOutput || MarkerAllocation ? markerPairs(decodeText(await files.read(TextFile))) : [];
        if (TextOutput) texts = new Map(pairs);
        else events = new Map(pairs.map(eventPair));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        problem = `The markers in ${quoted(TextFile)} cannot be read. ${error.message}`;
      }
      if (!signal.aborted && problem) status.warning(problem);
    }

    return {
      async start(): Promise<void> {
        const { signal } = context;
        const tracker = new MarkerTracker();
        paused = false;
        await readPairs();
        if (signal.aborted) return;
        line.open(() =>
          oscListener(context, TUIO_PORT, (messages) => {
            for (const marker of messages.flatMap((message) => tracker.push(message))) if (!paused) report(marker);
          }), { onUp: () => problem && status.warning(problem) });
      },
      async changed(): Promise<void> {
        await readPairs();
        if (!problem && line.connection) status.ok();
      },
      stop: () => line.close(),
      pause: () => paused = true,
      resume: () => paused = false,
    };
  },
});

function eventPair([event, marker]: [number, string]): [marker: number, event: number] {
  if (event >= 1 && event <= 6 && /^\d+$/.test(marker)) return [Number(marker), event];
  throw new Refusal(`${quoted(`${event}-${marker}`)} is not an event from 1 to 6 and a marker's number, as in 3-12.`);
}
