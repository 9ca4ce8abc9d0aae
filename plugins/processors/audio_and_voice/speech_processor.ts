import { isFromPage, SYSTEM_DEFAULT } from "../../drivers/sound/microphone.ts";
import { AUDIBLE, Playback } from "../../drivers/sound/playback.ts";
import type { SoundView } from "../../drivers/sound/sound.ts";
import { speechOf } from "../../drivers/sound/speech.ts";
import { listenForCommands } from "../../drivers/speech_recognition/commands.ts";
import { wordsOf } from "../../drivers/speech_recognition/pronunciation.ts";
import { choice, definePlugin, number, numbered, numbers, string, text, whole } from "../../sdk/mod.ts";

const VOICES = { English: "en-us", Deutsch: "de", Espanol: "es", Polski: "pl" };
const ALWAYS = "always active",
  BY_VOICE = "voice-triggered activation and deactivation",
  ONCE = "automatic deactivation after command recognition",
  SPEAKS_ONLY = "speech recognition disabled (TTS only)";
const MOST_UNSPOKEN = 20;

export default definePlugin({
  id: "asterics.SpeechProcessor",
  category: "Audio and Voice",
  summary: "Recognizes spoken commands without a network, and speaks.",
  details: `A command counts only when it is said by itself, with a short pause before and after. Words that sound \
alike can be taken for each other, so use commands of several words, and an activation command where others talk.`,
  support: "substitute",
  note: "Hears with PocketSphinx's English model on a Linux host, and speaks with eSpeak NG. " +
    "Commands in the other languages are matched by their nearest English sounds, and are often missed.",
  ...AUDIBLE,
  // Reading the dictionary would interrupt the sound of other components.
  process: "speech",
  inputs: { speak: string("What to say, after what is being said") },
  outputs: { command: string("The command that was heard") },
  listeners: { help: "Reads out the commands", activation: "Heeds commands", deactivation: "Ignores them" },
  triggers: {
    activated: "Commands are heeded from now on",
    deActivated: "Only the activation command is heeded from now on",
    ...numbered("recognizedCommand", 1, 25, (n) => `Command ${n} was heard`),
  },
  properties: {
    language: choice(["English", "Deutsch", "Espanol", "Polski"], "English", "The language of commands and speech"),
    recognitionConfidence: number(0.5, "From 0.01 to 1. Higher takes less for a command, and misses more commands."),
    speechLoopDelay: whole(1500, "For how many milliseconds after its own speech it hears nothing"),
    activationCommand: text("computer, listen!", "Makes it heed the commands", { whenMissing: "" }),
    deactivationCommand: text("computer, stop!", "Makes it ignore them, if the mode is by voice", { whenMissing: "" }),
    helpCommand: text("computer, help!", "Makes it read them out", { whenMissing: "" }),
    mode: choice([ALWAYS, BY_VOICE, ONCE, SPEAKS_ONLY], ALWAYS, "When commands are heeded"),
    ...numbered("command", 1, 25, (n) => text(n === 1 ? "hello" : "", `Command ${n}`, { whenMissing: "" })),
  },
  create(context) {
    const { properties, send, raise, clock } = context;
    const playback = new Playback(context);
    let listening: AbortController | undefined;
    let isActive = false, unspoken: string[] = [], spokeUntil = -Infinity;

    const commands = () =>
      numbers(1, 25).map((n) => ({ n, phrase: properties[`command${n}`] })).filter(({ phrase }) => wordsOf(phrase)[0]);
    const or = (phrase: string, standIn: string): string => wordsOf(phrase).join("").length < 2 ? standIn : phrase;
    const controls = () => ({
      on: or(properties.activationCommand, "activate"),
      off: or(properties.deactivationCommand, "deactivate"),
      help: or(properties.helpCommand, "help"),
    });
    const phrases = (): string[] => [...Object.values(controls()), ...commands().map(({ phrase }) => phrase)];

    function speakNext(): unknown {
      const words = unspoken.shift();
      if (words === undefined) return spokeUntil = clock.now();
      const voice = { name: VOICES[properties.language] };
      return playback.load((signal) => speechOf(words, voice, signal), context.guard(speakNext));
    }
    function speak(words: string): unknown {
      if (!words.trim() || !listening) return;
      if (unspoken.length >= MOST_UNSPOKEN) {
        return playback.report("queue", "Texts come faster than they can be spoken.");
      }
      playback.report("queue", "");
      unspoken.push(words);
      return playback.isBusy || speakNext();
    }
    const help = (): unknown => playback.isBusy || speak(phrases().join(". "));
    function activate(to: boolean): void {
      if (isActive === to) return;
      isActive = to;
      raise[to ? "activated" : "deActivated"]();
    }
    function obey(heard: string[]): unknown {
      const control = controls();
      if (!isActive) return activate(heard.includes(control.on));
      if (heard.includes(control.help)) return help();
      if (properties.mode === BY_VOICE && heard.includes(control.off)) return activate(false);
      const meant = commands().filter(({ phrase }) => heard.includes(phrase));
      for (const { n, phrase } of meant) {
        send.command(phrase);
        raise[`recognizedCommand${n}`]();
      }
      if (meant.length > 0 && properties.mode === ONCE) activate(false);
    }
    function open(): void {
      listening?.abort();
      listening = new AbortController();
      for (const part of ["microphone", "recognizer", "noise"]) playback.report(part, "");
      if (properties.mode === SPEAKS_ONLY) return;
      const { recognitionConfidence: confidence } = properties;
      playback.report("recognizer", "Getting ready to listen.", "waiting");
      playback.report("microphone", "Opening the microphone.", "waiting");
      listenForCommands(context, {
        phrases: phrases(),
        language: VOICES[properties.language],
        confidence: confidence >= 0.01 && confidence <= 1 ? confidence : 0.5,
        signal: listening.signal,
        heeds: (beganAt) =>
          !playback.isBusy && beganAt > spokeUntil && clock.now() > spokeUntil + properties.speechLoopDelay,
        onHeard: context.guard(obey),
        onProblem: (part, problem) => playback.report(part, problem, part === "noise" ? "warning" : "waiting"),
      });
    }
    function close(): void {
      listening?.abort();
      [listening, unspoken] = [undefined, []];
      playback.silence();
    }

    return {
      inputs: { speak },
      listeners: { help, activation: () => activate(true), deactivation: () => activate(false) },
      view: (): SoundView => ({
        ...playback.view(),
        fromPage: properties.mode !== SPEAKS_ONLY && isFromPage(context, SYSTEM_DEFAULT),
      }),
      changed(property) {
        if (property === "mode") isActive = properties.mode === ALWAYS;
        if (listening && property !== "speechLoopDelay") open();
      },
      start() {
        isActive = properties.mode === ALWAYS;
        playback.start();
        open();
      },
      pause: close,
      resume: open,
      stop: close,
    };
  },
});
