import { DesktopLink } from "../../drivers/desktop/link.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { POINTER_UNSEEN, watchPointer } from "../../drivers/desktop/pointer_watch.ts";
import { definePlugin, double, whole } from "../../sdk/mod.ts";

const TICK_MS = 30;
/** Moves further apart than this do not add up, so a desk that shakes now and then takes nothing over. */
const ONE_MOVE_MS = 300;

export default definePlugin({
  id: "ablemesh.MouseTakeover",
  category: "Standard Input Devices",
  summary: "Notices that someone is using a real mouse, and holds the model's own moves back meanwhile.",
  details:
    `Put it in front of the Mouse: \`x\` and \`y\` pass to \`outX\` and \`outY\` unless a real mouse has the pointer.
That leaves the Mouse's own switch free, so handing back does not end a pause that the person chose.`,
  ...ON_DESKTOP,
  inputs: { x: double("The horizontal move for the Mouse"), y: double("The vertical move for the Mouse") },
  outputs: { outX: double("x, unless a real mouse is in use"), outY: double("y, unless a real mouse is in use") },
  triggers: { takenOver: "A real mouse has moved the pointer", handedBack: "The real mouse has been left alone" },
  properties: {
    distance: whole(10, "How far a real mouse must move to take over, in pixels", { min: 1 }),
    handBackTime: whole(2000, "How long it must lie still to hand back, in milliseconds", { min: 0 }),
  },
  create(context) {
    const { properties, send, raise, clock, status } = context;
    const link = new DesktopLink(context, (desktop) => {
      if (desktop?.driver.seesPointer === false) status.warning(POINTER_UNSEEN);
    });
    let [taken, travel, movedAt] = [false, 0, 0];

    function see(foreign: number): void {
      const now = clock.now();
      if (foreign > 0) [travel, movedAt] = [(now - movedAt > ONE_MOVE_MS ? 0 : travel) + foreign, now];
      if (!taken && foreign > 0 && travel >= properties.distance) {
        taken = true;
        raise.takenOver();
      } else if (taken && now - movedAt > properties.handBackTime) {
        [taken, travel] = [false, 0];
        raise.handedBack();
      }
    }

    return {
      start(): Promise<void> {
        [taken, travel] = [false, 0];
        watchPointer(context, link, TICK_MS, (_pointer, foreign) => see(foreign));
        return link.open();
      },
      inputs: { x: (x) => taken || send.outX(x), y: (y) => taken || send.outY(y) },
    };
  },
});
