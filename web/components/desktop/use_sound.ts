import { useEffect, useRef } from "preact/hooks";
import { LISTENER, RATE, type SoundView } from "../../../models/sound_stream.ts";
import { audioContext } from "../../client/audio.ts";
import type { WidgetProps } from "./widget.ts";

/** In seconds: the slack for a late piece, and how far behind the sound may fall before pieces are dropped. */
const SLACK = 0.04, MOST_BEHIND = 0.8;
const BEAT_MS = 1500;

/** Plays what a component sends on its `sound` stream, and tells it for as long as this page can be heard. */
export function useSound({ view, state, onStream, sendStream }: WidgetProps<SoundView | undefined>): void {
  const isWanted = !!view?.onPage && state !== "stopped";
  const nextFrame = useRef(0);
  useEffect(() => {
    if (!isWanted) return;
    const audio = audioContext(), playing = new Set<AudioBufferSourceNode>();
    const silence = () => {
      for (const source of playing) source.stop();
      nextFrame.current = 0;
    };
    const unsubscribe = onStream("sound", (bytes) => {
      if (bytes.length === 0) return silence();
      const now = audio.currentTime;
      if (audio.state !== "running" || nextFrame.current / RATE > now + MOST_BEHIND) return;
      if (nextFrame.current / RATE < now) nextFrame.current = Math.ceil((now + SLACK) * RATE);
      const source = new AudioBufferSourceNode(audio, { buffer: bufferOf(bytes) });
      source.connect(audio.destination);
      source.onended = () => playing.delete(source);
      source.start(nextFrame.current / RATE);
      playing.add(source);
      nextFrame.current += source.buffer!.length;
    });

    const tell = (state: number) => audio.state === "running" && sendStream("listener", Uint8Array.of(state));
    let isLeaving = false;
    const beat = () => tell(isLeaving ? LISTENER.gone : document.hidden ? LISTENER.hidden : LISTENER.shown);
    const timer = setInterval(beat, BEAT_MS), ending = new AbortController();
    audio.addEventListener("statechange", beat, ending);
    document.addEventListener("visibilitychange", beat, ending);
    for (const type of ["pagehide", "pageshow"]) {
      addEventListener(type, () => {
        isLeaving = type === "pagehide";
        beat();
      }, ending);
    }
    beat();
    return () => {
      clearInterval(timer);
      ending.abort();
      unsubscribe();
      silence();
    };
  }, [isWanted, onStream, sendStream]);
}

function bufferOf(bytes: Uint8Array<ArrayBuffer>): AudioBuffer {
  const samples = new Int16Array(bytes.slice().buffer, 0, bytes.length >> 1);
  const buffer = new AudioBuffer({ length: samples.length >> 1, numberOfChannels: 2, sampleRate: RATE });
  for (const side of [0, 1]) {
    const channel = buffer.getChannelData(side);
    for (let at = 0; at < channel.length; at++) channel[at] = samples[2 * at + side]! / 32768;
  }
  return buffer;
}
