import type { AnyPlugin } from "../../sdk/plugin.ts";

/**
 * For the definition of a plugin that uses the desktop. They stay in one process, even under `--isolate`, because
 * they share one account of what is held, swallowed and moved.
 */
export const ON_DESKTOP: Pick<AnyPlugin, "needs" | "process" | "inseparable"> = {
  needs: ["desktop"],
  process: "input",
  inseparable: true,
};
