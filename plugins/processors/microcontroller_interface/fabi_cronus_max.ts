import { atLine } from "../../drivers/serial/fabi.ts";
import { ON_SERIAL, portNumber, SerialSession } from "../../drivers/serial/session.ts";
import { definePlugin, integer, messageOf, quoted, string, text } from "../../sdk/mod.ts";
import { type Game, readGames } from "./game_modes.ts";

export default definePlugin({
  id: "asterics.FabiCronusMax",
  category: "Microcontroller Interface",
  summary: "Gives the buttons of a FABI the keys for a game, which a CronusMax stick turns into a console's pad.",
  details:
    `The file has a row for each game: \`PS3,Racing,Mode,KEY_A,KEY_B,Mode,KEY_1,KEY_2\`. Each \`Mode\` starts a set of
functions for buttons 1, 2 and so on. A function is keys, or another FABI command such as \`PL\`.`,
  ...ON_SERIAL,
  acts: true,
  inputs: {
    InConsole: string("Chooses a console"),
    InGame: string("Chooses a game of that console, and its first mode"),
    InMode: integer("Chooses a mode of that game, from 1"),
  },
  outputs: {
    OutConsole: string("The chosen console"),
    OutGame: string("The chosen game"),
    OutMode: integer("The chosen mode"),
    OutButtons: string("The buttons' functions, each followed by a comma"),
    OutModel: string("Sends nothing. It is there for the models that connect it"),
  },
  listeners: {
    ModeSwitcher: "Chooses the next mode",
    GameSwitcher: "Chooses the next game",
    ConsoleSwitcher: "Chooses the next console",
  },
  triggers: {
    Busy: "The buttons are about to be programmed",
    Ready: "The buttons have been programmed",
    loadModel: "Never fires. It is there for the models that connect it",
  },
  properties: { ComPort: portNumber, ModeFilePath: text(".\\data\\file.csv", "The file of games and their modes") },
  create(context) {
    const { properties, send, raise, log, status } = context;
    let games: Game[] = [];
    let fileProblem: string | undefined;
    let chosen: { console?: string; game?: Game; mode: number } = { mode: 0 };
    const consoles = (): string[] => [...new Set(games.map((game) => game.console))];
    const gamesOfConsole = (): Game[] => games.filter((game) => game.console === chosen.console);
    const after = <T>(all: T[], current: T | undefined): T | undefined => all[(all.indexOf(current!) + 1) % all.length];

    const session = new SerialSession(context, {
      device: "the FABI",
      // Without its file it has nothing to say, and the port's status would hide the file's.
      line: () => fileProblem ? undefined : { port: `COM${properties.ComPort}`, baudRate: 115200 },
      // A FABI forgets its buttons when it is unplugged.
      onOpen: program,
    });

    function program(): void {
      for (const [index, task] of chosen.game?.modes[chosen.mode]?.entries() ?? []) {
        const line = atLine(task.includes("KEY_") ? `KP ${task}` : task || "NC", log);
        if (line && session.isOpen) session.write(`AT BM ${index + 1}\n${line}`);
      }
    }

    function chooseMode(mode: number): void {
      const tasks = chosen.game?.modes[mode];
      if (!tasks) return log.warn(`There is no mode ${mode + 1}. Choose a console and a game that has it.`);
      chosen.mode = mode;
      raise.Busy();
      program();
      // The original's models use F12 to change modes, and show this caption for it.
      const captions = tasks.map((task) => task.includes("KEY_F12") ? "Modus/Zurueck" : task.replaceAll("KEY_", ""));
      send.OutButtons(captions.map((caption) => `${caption},`).join(""));
      send.OutMode(mode + 1);
      raise.Ready();
    }

    function chooseGame(game: Game | undefined): void {
      if (!game) return log.warn("There is no such game. Choose a console first, and check the file.");
      chosen.game = game;
      chooseMode(0);
      send.OutGame(game.name);
    }

    function chooseConsole(console: string | undefined): void {
      if (console === undefined) return;
      if (console !== chosen.console) chosen = { console, mode: 0 };
      send.OutConsole(console);
    }

    async function load(open: () => unknown): Promise<void> {
      const { signal } = context;
      const path = properties.ModeFilePath;
      [games, chosen, fileProblem] = [[], { mode: 0 }, undefined];
      try {
        games = readGames(await context.files.read(path));
      } catch (error) {
        fileProblem = `Cannot use ${quoted(path)} as ModeFilePath. ${messageOf(error)}`;
      }
      if (signal.aborted) return;
      await open();
      if (fileProblem) status.error(fileProblem);
    }

    return {
      ...session.handlers,
      start: () => load(session.handlers.start),
      changed: (property) => property === "ModeFilePath" ? load(session.handlers.changed) : session.handlers.changed(),
      inputs: {
        InConsole: (name) =>
          chooseConsole(consoles().find((known) => known === name.trim().toUpperCase()) ?? consoles()[0]),
        InGame: (name) => chooseGame(gamesOfConsole().find((game) => game.name === name.trim().toUpperCase())),
        InMode: (mode) => chooseMode(mode - 1),
      },
      listeners: {
        ModeSwitcher: () => chooseMode((chosen.mode + 1) % (chosen.game?.modes.length ?? 1)),
        GameSwitcher: () => chooseGame(after(gamesOfConsole(), chosen.game)),
        ConsoleSwitcher(): void {
          chooseConsole(after(consoles(), chosen.console));
          if (!chosen.game) send.OutGame("");
        },
      },
    };
  },
});
