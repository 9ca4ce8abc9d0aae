/** The thread that runs the event tap. */
import { serveHook } from "../desktop/hook_thread.ts";
import { loadQuartz } from "./api.ts";
import { runTap } from "./tap.ts";

serveHook((gate) => runTap(loadQuartz(), gate));
