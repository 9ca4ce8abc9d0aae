/** The thread that runs the hooks. */
import { serveHook } from "../desktop/hook_thread.ts";
import { loadWin32 } from "./api.ts";
import { runHooks } from "./hook.ts";

serveHook((gate) => runHooks(loadWin32(), gate));
