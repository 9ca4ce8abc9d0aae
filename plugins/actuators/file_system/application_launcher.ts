import { Turns } from "../../../models/turns.ts";
import { allowedBrowser, allowedProgram, wordsOf } from "../../drivers/launcher/allowed.ts";
import { Launched } from "../../drivers/launcher/launched.ts";
import { definePlugin, flag, integer, messageOf, string, text } from "../../sdk/mod.ts";

const PLATFORM = { windows: "WINDOWS", darwin: "MACOSX" }[Deno.build.os as string] ?? "LINUX";
/** A program that still runs after this long has started. */
const VERDICT_MS = 1000;
const [CLOSING_MS, CLOSE_COMMAND_MS] = [500, 3000];

export default definePlugin({
  id: "asterics.ApplicationLauncher",
  category: "File System",
  summary: "Starts a program that its host allows, or opens a web address.",
  details: `**A host starts only what its \`ABLEMESH_ALLOWED_PROGRAMS\` lists**, such as
\`vlc, /opt/games/pinball, notepad=gedit, browser\`. The file name in the model chooses an entry, whatever its folder,
its letter case and \`.exe\`. \`browser\` allows \`OPEN_URL\`. The model gives the arguments, so allowing a shell or an
interpreter allows everything.

No shell is involved. Arguments are split at spaces, and double quotes keep words together. A new launch first asks the
previous program to end.`,
  needs: ["desktop"],
  process: "programs",
  acts: true,
  inputs: {
    filename: string("Replaces defaultApplication, and starts it unless onlyByEvent is set"),
    arguments: string("Replaces arguments, and starts the program unless onlyByEvent is set"),
    stdIn: string("A line for the program to read. While none runs, the last line is kept for the next"),
  },
  outputs: {
    stdOut: string("Each line that the program prints"),
    stdErr: string("Each line that it prints as an error, or why it could not be started"),
    exitValue: integer("What it returns when it ends by itself, or 1 if it could not be started"),
  },
  listeners: { launchNow: "Starts the program", closeNow: "Asks the program to end, and runs closeCmd" },
  triggers: {
    startedSuccessfully: "It still runs after a second, or has ended with 0 by then",
    startedWithError: "It could not be started, or has ended with an error within a second",
  },
  properties: {
    executeOnPlatform: text("ALL", "On any other system it does nothing", {
      choices: ["ALL", "WINDOWS", "LINUX", "MACOSX"],
    }),
    executionMode: text("START_APPLICATION", "Whether it starts the program, or opens arguments in the browser", {
      choices: ["START_APPLICATION", "OPEN_URL"],
    }),
    defaultApplication: text("c:\\windows\\notepad.exe", "The program"),
    arguments: text("", "The program's arguments, or the web address"),
    workingDirectory: text(".", "The folder on the host that the program starts in"),
    closeCmd: text("", "A further program, with its arguments, to run when closing. The host must allow it too"),
    autoLaunch: flag(false, "Whether it starts with the model"),
    autoClose: flag(true, "Whether it is closed when the model stops"),
    onlyByEvent: flag(false, "Whether filename and arguments wait for launchNow"),
  },
  create(context) {
    const { properties, send, raise, host, status, log, clock, guard } = context;
    let running: Launched | undefined;
    let hasStarted = false;
    let keptLines: string[] = [];
    /** Starting and closing take turns. Of launches that wait, only the last is carried out. */
    const turns = new Turns();
    let wishes = 0;
    let launching = 0;
    const isForHere = (): boolean => ["ALL", PLATFORM].includes(properties.executeOnPlatform.toUpperCase());

    async function close(): Promise<void> {
      const program = running;
      [running, hasStarted] = [undefined, false];
      if (await program?.close(CLOSING_MS) === false) log.warn("The program was asked to end, but still runs.");
      const [name, ...args] = wordsOf(properties.closeCmd);
      if (name === undefined || !isForHere()) return;
      try {
        const closer = await Launched.start(allowedProgram(host, name, args), { folder: ".", detached: false });
        if (!await closer.endsWithin(CLOSE_COMMAND_MS)) await closer.close(CLOSING_MS);
      } catch (error) {
        log.warn(`closeCmd was not run. ${messageOf(error)}`);
      }
    }

    function watch(program: Launched): void {
      let judged = false;
      const judge = (isGood: boolean): void => {
        if (judged || running !== program) return;
        [judged, hasStarted] = [true, isGood];
        raise[isGood ? "startedSuccessfully" : "startedWithError"]();
      };
      clock.after(VERDICT_MS, () => judge(true));
      program.ended.then(guard((code: number) => {
        if (running !== program) return;
        send.exitValue(code);
        judge(code === 0);
        if (running === program) running = undefined;
      }));
    }

    function launch(): unknown {
      const { executionMode, defaultApplication, arguments: line, workingDirectory: folder, autoClose } = properties;
      const opensUrl = executionMode.toUpperCase() === "OPEN_URL";
      if (!isForHere() || (!opensUrl && defaultApplication.trim() === "")) return;
      const [wish, { signal }] = [++wishes, context];
      launching++;
      return turns.take(async () => {
        try {
          if (wish !== wishes) return;
          const invocation = opensUrl
            ? allowedBrowser(host, line)
            : allowedProgram(host, defaultApplication, wordsOf(line));
          if (running || hasStarted) await close();
          if (wish !== wishes) return;
          const outlets = { onOutput: guard(send.stdOut), onError: guard(send.stdErr) };
          running = await Launched.start(invocation, { folder, detached: !autoClose, ...outlets });
          if (signal.aborted) return;
          status.ok();
          for (const kept of keptLines.splice(0)) running.writeLine(kept);
          watch(running);
        } catch (error) {
          if (signal.aborted) return;
          status.error(messageOf(error));
          send.exitValue(1);
          send.stdErr(messageOf(error));
          raise.startedWithError();
        } finally {
          launching--;
        }
      });
    }

    return {
      start(): unknown {
        keptLines = [];
        return properties.autoLaunch && launch();
      },
      stop(): Promise<unknown> {
        wishes++;
        return turns.take(() => {
          if (properties.autoClose) return close();
          running?.leave();
          [running, hasStarted] = [undefined, false];
        });
      },
      inputs: {
        filename: (name) => (properties.defaultApplication = name, properties.onlyByEvent || launch()),
        arguments: (line) => (properties.arguments = line, properties.onlyByEvent || launch()),
        stdIn(line): void {
          if (launching > 0) keptLines.push(line);
          else if (!running) keptLines = [line];
          else if (!running.writeLine(line)) {
            status.warning("The program does not read its input, so lines are dropped.");
          }
        },
      },
      listeners: { launchNow: launch, closeNow: () => (wishes++, turns.take(close)) },
    };
  },
});
