import { AUDIBLE, Playback } from "../../drivers/sound/playback.ts";
import { speechOf, type Voice, voiceNames } from "../../drivers/sound/speech.ts";
import { choice, definePlugin, flag, quoted, type Services, string, text, whole } from "../../sdk/mod.ts";

function speaking(context: Services, voice: (playback: Playback) => Voice | Promise<Voice>) {
  const playback = new Playback(context);
  return {
    inputs: {
      input: (words: string) =>
        words.trim()
          ? playback.load(async (signal) => speechOf(words, await voice(playback), signal))
          : playback.silence(),
    },
    view: () => playback.view(),
    start: () => playback.start(),
    pause: () => playback.pause(),
    resume: () => playback.resume(),
    stop: () => playback.silence(),
  };
}

const SPOKEN = "What to say. It ends what is being said.";

export const SyntheticVoice = definePlugin({
  id: "asterics.SyntheticVoice",
  category: "Audio and Voice",
  summary: "Speaks the text that it is sent.",
  support: "substitute",
  note: "Speaks with eSpeak NG on its host, in place of the voices of Windows.",
  ...AUDIBLE,
  inputs: { input: string(SPOKEN) },
  properties: {
    volume: whole(100, "From 0 to 100"),
    speed: whole(0, "From -10, half as fast, to 10, twice as fast"),
    voice: text("", "A language such as `de`, or `en-us+f3` for a woman's voice. Empty for the host's own.", {
      dynamic: true,
    }),
    xmlTags: flag(false, "Reads SSML tags, such as `<break/>`, as instructions"),
  },
  create(context) {
    const { properties, host } = context;
    const within = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));
    let names: string[] | undefined;
    return {
      ...speaking(context, async (playback) => {
        const known = names ??= await voiceNames();
        const has = (name: string) =>
          /^[\w-]+(\+\w+)?$/.test(name) && known.some((one) => `${one}-`.startsWith(`${name.split("+")[0]}-`));
        const wanted = (properties.voice.trim() || host.setting("voice") || "").toLowerCase();
        const locale = navigator.language.toLowerCase();
        const name = [wanted, locale, locale.split("-")[0]!].find(has) ?? "en";
        const isOther = wanted && name !== wanted;
        playback.report("voice", isOther ? `There is no voice ${quoted(wanted)}, so it speaks as "${name}".` : "");
        const speed = 2 ** (within(properties.speed, -10, 10) / 10);
        return { name, speed, volume: within(properties.volume, 0, 100) / 100, hasTags: properties.xmlTags };
      }),
      choices: { voice: () => voiceNames().catch(() => []) },
    };
  },
});

const LANGUAGES = {
  "english (GBR)": "en-gb",
  "english(USA)": "en-us",
  german: "de",
  french: "fr-fr",
  spanish: "es",
  italian: "it",
};

export const PicoTts = definePlugin({
  id: "asterics.PicoTTS",
  category: "Audio and Voice",
  summary: "Speaks the text that it is sent, in one of six languages.",
  support: "substitute",
  note: "Speaks with eSpeak NG on its host, in place of Pico.",
  ...AUDIBLE,
  inputs: { input: string(SPOKEN, { required: true }) },
  properties: {
    language: choice(Object.keys(LANGUAGES) as (keyof typeof LANGUAGES)[], "english (GBR)", "The text's language"),
  },
  create: (context) => speaking(context, () => ({ name: LANGUAGES[context.properties.language] })),
});

export default [SyntheticVoice, PicoTts];
