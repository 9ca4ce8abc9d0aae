/** This machine's own speaker, through the first player that can open it. */
import { findProgram } from "../programs.ts";
import { type Child, runChild, startChild } from "./child.ts";
import { RATE } from "./sound.ts";
import { wavHeader } from "./wav.ts";

export interface Player {
  program: string;
  args: string;
  header?: Uint8Array;
}

/** PulseAudio or PipeWire, plain ALSA, and ffmpeg's player for other systems. */
const PLAYERS: Player[] = [
  { program: "pacat", args: `--raw --format=s16le --rate=${RATE} --channels=2 --latency-msec=50 -n Ablemesh` },
  { program: "aplay", args: `-q -t raw -f S16_LE -r ${RATE} -c 2 --buffer-time=100000` },
  {
    program: "ffplay",
    args: "-nodisp -autoexit -loglevel error -probesize 32 -analyzeduration 1 -max_size 4096 -f wav -i pipe:0",
    header: wavHeader(RATE, 2),
  },
];
const TRIAL_MS = 4000;

let search: Promise<Player | undefined> | undefined;

/** Tries each player with a moment of silence. Components that ask at the same time share the search. */
export function findPlayer(): Promise<Player | undefined> {
  return search ??= firstThatPlays().finally(() => search = undefined);
}

/** Takes 16-bit frames. */
export function openSpeaker({ program, args, header }: Player, signal: AbortSignal): Child {
  const child = startChild(program, args.split(" "), signal);
  child.stdout.cancel();
  if (header) child.write(header);
  return child;
}

async function firstThatPlays(): Promise<Player | undefined> {
  for (const player of PLAYERS.filter(({ program }) => findProgram(program) && mayPlay(program))) {
    const silence = new Uint8Array(player.header ? 4140 : 0);
    silence.set(player.header ?? []);
    const trial = await runChild(player.program, player.args.split(" "), AbortSignal.timeout(TRIAL_MS), silence)
      .catch(() => undefined);
    // ffplay's exit code says nothing.
    if (trial?.success && !(player.header && /failed|could not|no such/i.test(trial.errors))) return player;
  }
}

/** ffplay is slow to start, so it is not tried on a Linux machine with no sign of sound. */
function mayPlay(program: string): boolean {
  if (program !== "ffplay" || Deno.build.os !== "linux" || Deno.env.get("PULSE_SERVER")) return true;
  try {
    return Deno.statSync("/dev/snd").isDirectory;
  } catch {
    return false;
  }
}
