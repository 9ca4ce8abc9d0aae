/** For a module that takes several levels in one write, such as voltages or servo channels. */
import { clamp } from "../../../models/numbers.ts";
import type { Services } from "../../sdk/mod.ts";
import { CimLink, type CimOptions } from "./link.ts";
import { Pacer } from "../pacer.ts";

interface LevelOptions extends Pick<CimOptions, "device" | "types"> {
  feature: number;
  /** Where the levels go when the module appears, and on release. */
  resting: number[];
  max: number;
  gapMs: number;
  encode(levels: number[]): number[];
}

interface Levels {
  handlers: CimLink["handlers"];
  set(values: [index: number, level: number][]): void;
}

/** The handlers of such a component, and `set`, which takes levels by their index. */
export function levels(context: Services & { properties: object }, options: LevelOptions): Levels {
  let current = [...options.resting];
  const write = (): boolean => link.write(options.feature, options.encode(current));
  const pacer = new Pacer(context.clock, () => options.gapMs, write);
  const rest = (): void => {
    current = [...options.resting];
    pacer.cancel();
    write();
  };
  const link = new CimLink(context, { device: options.device, types: options.types, reset: rest, release: rest });
  return {
    handlers: link.handlers,
    set(values): void {
      if (!link.accepts()) return;
      for (const [index, level] of values) current[index] = clamp(level, 0, options.max);
      pacer.request();
    },
  };
}
