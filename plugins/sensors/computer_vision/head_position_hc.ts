import { FACE_TRACKER, FaceLink } from "../../drivers/vision/face_link.ts";
import { CentredPose } from "../../drivers/vision/gestures.ts";
import { definePlugin, integer, numbered, numbers, text, whole } from "../../sdk/mod.ts";

const ROWS = numbers(1, 6);
const LEFT = [160, 120, 100, 65, -100000, 100000], RIGHT = [20, 60, 80, 110, 100000, -100000];
/** Degrees of turn that choose a side, and that leave it again. */
const TURNED = 15, RETURNED = 11;
/** The original counts pictures, and manages far fewer a second than a webcam gives. */
const LOOK_MS = 200;

export default definePlugin({
  id: "asterics.HeadPositionHC",
  summary: "Chooses one of up to twelve cells by turning the head to a side and tipping it.",
  details: `Turning left chooses among the odd cells, and turning right among the even ones. Tipping the head down goes
to higher numbers. The angle that the properties refer to is 70 on the right and 110 on the left with the head level, as
it was first seen. Each degree of tipping down adds two on the right, and takes two off on the left.`,
  support: "substitute",
  note:
    "The head's angles stand in for the line from ear to mouth, so angles that were tuned for a person need tuning " +
    "again.",
  ...FACE_TRACKER,
  widget: { ...FACE_TRACKER.widget, size: { width: 2000, height: 2000 } },
  outputs: { CellNumber: integer("The cell that the head points at") },
  triggers: { Select: "The head has stayed on a cell" },
  properties: {
    ChoicesEachSide: whole(3, "How many cells each side has", { choices: ROWS.map(String) }),
    ...numbered("Angle#LeftSide", 1, 6, (n) => whole(LEFT[n - 1]!, `Row ${n} on the left lies below this angle`)),
    ...numbered("Angle#RightSide", 1, 6, (n) => whole(RIGHT[n - 1]!, `Row ${n} on the right lies above this angle`)),
    PathForHaarCascade: text("./data/service.computervision/", "Not used"),
    CameraID: whole(0, "The camera's number, from 0"),
    CounterResettingROI: whole(10, "Not used"),
    CounterToSendSelectEvent: whole(4, "How long the head must stay on a cell to select it, in fifths of a second"),
  },
  create(context) {
    const { properties, send, raise, clock, redraw } = context;
    const centred = new CentredPose();
    let cell: number | undefined;
    let looks = 0, lookedAt = -Infinity;

    function cellAt(yaw: number, pitch: number): number | undefined {
      if (Math.abs(yaw) < (cell ? RETURNED : TURNED)) return undefined;
      const isRight = yaw > 0, angle = isRight ? 70 + 2 * pitch : 110 - 2 * pitch;
      const limits = ROWS.map((n) => isRight ? properties[`Angle${n}RightSide`] : properties[`Angle${n}LeftSide`]);
      const isPast = (limit?: number): boolean => limit !== undefined && (isRight ? angle > limit : angle < limit);
      const row = limits.findIndex((limit, row) => isPast(limit) && !isPast(limits[row + 1]));
      return row < 0 || row > properties.ChoicesEachSide ? undefined : 2 * row + (isRight ? 2 : 1);
    }

    function point(at: number | undefined): void {
      looks = at === cell ? looks + 1 : 0;
      if (at !== cell) redraw();
      cell = at;
      if (cell === undefined) return;
      send.CellNumber(cell);
      if (looks === Math.max(0, properties.CounterToSendSelectEvent)) raise.Select();
    }

    const link = new FaceLink(context, {
      onLost: () => point(undefined),
      view: () => cell ? { message: `Cell ${cell}` } : {},
      onFace(face): void {
        const { yaw, pitch } = centred.see(face);
        if (clock.now() - lookedAt < LOOK_MS) return;
        lookedAt = clock.now();
        point(cellAt(yaw, pitch));
      },
    });
    return {
      ...link.handlers,
      start(): void {
        centred.reset();
        cell = undefined;
        link.handlers.start();
      },
    };
  },
});
