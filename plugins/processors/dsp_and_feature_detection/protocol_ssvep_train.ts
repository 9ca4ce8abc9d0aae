import { definePlugin, flag, integer, numbered, numbers, type Timer, whole } from "../../sdk/mod.ts";

const SECOND = 1000;
const RESHUFFLE_EVERY = 5;

export default definePlugin({
  id: "asterics.ProtocolSSVEPTrain",
  category: "DSP and Feature Detection",
  summary: "Leads through an SSVEP training: for each frequency, a trial of rests and periods of flicker.",
  details: "As in the original, each rest and each period lasts one second longer than its property says.",
  outputs: {
    StimFrequency: integer("The trial's frequency, for the panel that the person looks at"),
    ...numbered("Freq", 2, 4, (n) => integer(`Another of the frequencies for panel ${n}, or 0 if there are too few`)),
  },
  listeners: {
    StartProt: "Begins the trial of the first frequency",
    StopProt: "Ends the training",
    Continue: "Begins the trial of the next frequency",
    Repeat: "Begins the last trial again",
    Stop: "Ends the trial",
  },
  triggers: {
    StartTrial: "A trial begins",
    StopTrial: "A trial has ended",
    StartStim: "A period of flicker begins",
    StopStim: "It has ended",
    ReadyStim: "It begins in a second",
    UpdatePanelConfig: "New frequencies have been sent",
  },
  properties: {
    NumRepetitions: whole(0, "The periods of flicker in a trial", { min: 0 }),
    RepStimDuration: whole(0, "The seconds of a period", { min: 0 }),
    RepNonStimDuration: whole(0, "The seconds of a rest", { min: 0 }),
    ...numbered("freqStim", 1, 10, (n) => whole(0, `Frequency ${n} in hertz. 0 leaves it out`)),
    RandomizeFreq: flag(true, "Whether the trials come in a random order"),
  },
  create({ properties, send, raise, clock, random, status }) {
    let frequencies: number[] = [];
    let index = -1;
    let next: Timer | undefined;
    let [inTrial, stimulating] = [false, false];

    const shuffled = (values: number[]): number[] =>
      values.map((value) => [random(), value] as const).sort(([a], [b]) => a - b).map(([, value]) => value);

    function sendOthers(): void {
      const others = shuffled(frequencies.toSpliced(index, 1));
      for (const n of numbers(2, 4)) send[`Freq${n}`](others[n - 2] ?? 0);
      raise.UpdatePanelConfig();
    }

    function rest(done: number): void {
      const more = done < properties.NumRepetitions;
      next = clock.after(properties.RepNonStimDuration * SECOND, () => {
        next = clock.after(SECOND, () => more ? stimulate(done + 1) : endTrial());
        if (more) raise.ReadyStim();
      });
    }

    function stimulate(count: number): void {
      next = clock.after((properties.RepStimDuration + 1) * SECOND, () => {
        rest(count);
        endStimulation();
        if (count % RESHUFFLE_EVERY === 0) sendOthers();
      });
      stimulating = true;
      raise.StartStim();
    }

    function endStimulation(): void {
      if (!stimulating) return;
      stimulating = false;
      raise.StopStim();
    }

    /** The original leaves the lights flickering when a trial is broken off. */
    function endTrial(): void {
      next?.cancel();
      endStimulation();
      if (!inTrial) return;
      inTrial = false;
      raise.StopTrial();
    }

    function beginTrial(wanted: number): void {
      endTrial();
      if (wanted >= frequencies.length) return status.ok("Every frequency has had its trial.");
      [index, inTrial] = [wanted, true];
      status.ok(`Trial ${index + 1} of ${frequencies.length}, at ${frequencies[index]} Hz.`);
      rest(0);
      send.StimFrequency(frequencies[index]!);
      sendOthers();
      raise.StartTrial();
    }

    function begin(): void {
      const given = numbers(1, 10).map((n) => properties[`freqStim${n}`]).filter((hertz) => hertz > 0);
      if (given.length === 0) return status.warning("There is nothing to train. Set freqStim1 and the following.");
      [frequencies, index] = [properties.RandomizeFreq ? shuffled(given) : given, 0];
      beginTrial(0);
    }

    return {
      start: () => [index, inTrial, stimulating] = [-1, false, false],
      listeners: {
        StartProt: begin,
        StopProt: endTrial,
        Stop: endTrial,
        Continue: () => index < 0 ? begin() : beginTrial(index + 1),
        Repeat: () => index < 0 ? begin() : beginTrial(index),
      },
    };
  },
});
