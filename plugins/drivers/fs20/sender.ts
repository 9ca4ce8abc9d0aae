/** The FS20 sender as a link for a `Line`. It takes the next command only when it has radioed the last. */
import { Refusal } from "../../../models/refusal.ts";
import type { Services } from "../../sdk/context.ts";
import { keepHidDevice } from "../hid/mod.ts";
import { Answers } from "../link/conversation.ts";
import { Link } from "../link/link.ts";
import { isSender, sendingResult } from "./reports.ts";

const ANSWER_MS = 1500;

export type Transmit = (report: Uint8Array) => Promise<void>;

export function senderLink({ host, status }: Services): Link<Transmit> {
  return new Link(({ up, down }) => {
    const closed = new AbortController();
    let plugged = new AbortController();
    let answers: Answers<number> | undefined;
    // The link outlives the run, so that the last commands of a model that stops are still sent.
    const device = keepHidDevice({ host, status, signal: closed.signal, guard: (run) => run }, {
      device: "FS20 PCS sender",
      matches: isSender,
      onReport(report): void {
        const result = sendingResult(report);
        if (result !== undefined) answers?.give(result);
      },
      onOpen({ write }): void {
        plugged = new AbortController();
        const over = AbortSignal.any([plugged.signal, closed.signal]);
        const own = answers = new Answers({ write: (report) => write(report as Uint8Array), drop() {}, over });
        up(async (report) => {
          const result = await own.ask(report, ANSWER_MS);
          if (result !== 0) throw new Refusal(`the sender refused it with error ${result}.`);
        });
      },
      onDown(): void {
        plugged.abort();
        down();
      },
    });
    return {
      close(): Promise<void> {
        closed.abort();
        return device.close();
      },
    };
  });
}
