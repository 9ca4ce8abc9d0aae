import { LineFramer } from "../../drivers/framing.ts";
import { ON_SERIAL, portName, SerialSession } from "../../drivers/serial/session.ts";
import { type Axis, decodeSteps, encodeSteps, MountCommands } from "../../drivers/serial/sky_watcher.ts";
import { definePlugin, double, flag, integer } from "../../sdk/mod.ts";

const [PAN, TILT] = [1, 2] as const;
/** Timer ticks between motor steps, for the speeds 0 to 9. */
const STEP_PERIODS = [0xff, 0xaa, 0x99, 0x88, 0x77, 0x55, 0x44, 0x18, 0x11, 0x05];
const MAX_STEPS = 0xffffff;
const POLL_MS = 100;

export default definePlugin({
  id: "asterics.SkyWatcherMount",
  category: "Others",
  summary: "Pans and tilts a camera or a telescope on a Sky-Watcher mount.",
  details: "Both motors halt when the model pauses or stops. Positions are in motor steps, and start at 8388608.",
  ...ON_SERIAL,
  acts: true,
  inputs: {
    speed: integer("The speed of the next move, from 0 to 9"),
    panPosition: integer("Where goToPanPosition goes"),
    tiltPosition: integer("Where goToTiltPosition goes"),
    EndPointLeft: integer("The lowest pan position"),
    EndPointRight: integer("The highest pan position"),
    EndPointUp: integer("The highest tilt position"),
    EndPointDown: integer("The lowest tilt position"),
  },
  outputs: { posX: double("The pan position, when it changes"), posY: double("The tilt position, when it changes") },
  listeners: {
    goLeft: "Starts panning left",
    goRandom: "Goes to a random place between the end points",
    goRight: "Starts panning right",
    goUp: "Starts tilting up",
    goDown: "Starts tilting down",
    stopPan: "Stops panning",
    stopTilt: "Stops tilting",
    stop: "Stops both motors",
    goToPanPosition: "Pans to panPosition",
    goToTiltPosition: "Tilts to tiltPosition",
    triggerOn: "Presses the camera's shutter",
    triggerOff: "Lets go of the camera's shutter",
    enableLimits: "Keeps to the end points from now on",
    disableLimits: "Ignores the end points from now on",
    disable: "Ignores orders to move from now on",
    enable: "Takes orders to move again",
  },
  properties: { SerialPort: portName("COMX"), EndPointsActive: flag(false, "Whether it keeps to the end points") },
  create(context) {
    const { properties, send, clock, status } = context;
    const newAxis = () => ({ low: 0, high: 0, target: 0, direction: 0, position: undefined as number | undefined });
    const axes = { [PAN]: newAxis(), [TILT]: newAxis() };
    let period = STEP_PERIODS[2]!;
    let enabled = true;
    let shutter = false;
    let silent = false;

    const commands = new MountCommands((line) => session.write(line), context.guard(onAnswer));
    const session: SerialSession<string> = new SerialSession(context, {
      device: "the mount",
      line: () => ({ port: properties.SerialPort, baudRate: 9600 }),
      parser: () => new LineFramer(),
      onPacket: (line) => commands.receive(line),
      finish: () => commands.drained(),
      onOpen(): void {
        // The motors may have run on while the cable was out.
        release();
        commands.ask("F1", "F2");
      },
    });

    function onAnswer(command: string, answer: string | undefined): void {
      if (session.isOpen && silent !== (answer === undefined)) {
        silent = !silent;
        if (silent) status.waiting("The mount does not answer. Switch it on, and check its cable.");
        else {
          status.ok("Connected to the mount.");
          commands.ask("F1", "F2");
        }
      }
      const position = command[0] === "j" ? decodeSteps(answer ?? "") : undefined;
      const axis = Number(command[1]) as Axis;
      if (position === undefined) return;
      const moved = position !== axes[axis].position;
      axes[axis].position = position;
      if (isAtEnd(axis, axes[axis].direction)) halt(axis);
      if (moved) (axis === PAN ? send.posX : send.posY)(position);
    }

    function isAtEnd(axis: Axis, direction: number): boolean {
      const { low, high, position } = axes[axis];
      if (!properties.EndPointsActive || direction === 0) return false;
      return position === undefined || (direction < 0 ? position <= low : position >= high);
    }

    function halt(axis: Axis): void {
      axes[axis].direction = 0;
      commands.move(axis, `L${axis}`);
    }

    function slew(axis: Axis, direction: 1 | -1): void {
      if (!enabled) return;
      if (isAtEnd(axis, direction)) return halt(axis);
      axes[axis].direction = direction;
      const mode = direction > 0 ? 32 : 31;
      commands.move(axis, `L${axis}`, `G${axis}${mode}`, `I${axis}${encodeSteps(period)}`, `J${axis}`);
    }

    function goTo(axis: Axis, wanted: number): void {
      if (!enabled) return;
      const { low, high } = properties.EndPointsActive ? axes[axis] : { low: 0, high: MAX_STEPS };
      const target = Math.max(0, low, Math.min(MAX_STEPS, high, Math.trunc(wanted))) & MAX_STEPS;
      axes[axis].direction = 0;
      commands.move(axis, `L${axis}`, `G${axis}40`, `S${axis}${encodeSteps(target)}`, `J${axis}`);
    }

    function trigger(on: boolean): void {
      shutter = on;
      commands.ask(`O1${Number(on)}`);
    }

    function release(): void {
      commands.clear();
      if (!session.isOpen) return;
      halt(PAN);
      halt(TILT);
      if (shutter) trigger(false);
    }

    return {
      ...session.handlers,
      start(): Promise<void> {
        clock.every(POLL_MS, () => session.isOpen && !commands.isBusy && commands.ask("j1", "j2"));
        return session.handlers.start();
      },
      async changed(property): Promise<void> {
        if (property !== "SerialPort") return;
        // Nothing could halt the motors once their port is left.
        const { signal } = context;
        release();
        await commands.drained();
        if (!signal.aborted) await session.handlers.changed();
      },
      release,
      choices: { SerialPort: session.ports },
      inputs: {
        speed: (speed) => period = STEP_PERIODS[speed] ?? period,
        panPosition: (steps) => axes[PAN].target = steps,
        tiltPosition: (steps) => axes[TILT].target = steps,
        EndPointLeft: (steps) => axes[PAN].low = steps,
        EndPointRight: (steps) => axes[PAN].high = steps,
        EndPointUp: (steps) => axes[TILT].high = steps,
        EndPointDown: (steps) => axes[TILT].low = steps,
      },
      listeners: {
        goLeft: () => slew(PAN, -1),
        goRight: () => slew(PAN, 1),
        goUp: () => slew(TILT, 1),
        goDown: () => slew(TILT, -1),
        goRandom(): void {
          for (const axis of [PAN, TILT]) {
            const { low, high } = axes[axis];
            goTo(axis, low + context.random() * Math.max(0, high - low));
          }
        },
        stopPan: () => halt(PAN),
        stopTilt: () => halt(TILT),
        stop: () => [PAN, TILT].forEach(halt),
        goToPanPosition: () => goTo(PAN, axes[PAN].target),
        goToTiltPosition: () => goTo(TILT, axes[TILT].target),
        triggerOn: () => trigger(true),
        triggerOff: () => trigger(false),
        enableLimits: () => properties.EndPointsActive = true,
        disableLimits: () => properties.EndPointsActive = false,
        disable: () => enabled = false,
        enable: () => enabled = true,
      },
    };
  },
});
