/** A web service that a component asks for its state at a steady rate, and gives commands in between. */
import { Refusal } from "../../../models/refusal.ts";
import type { Services, Timer } from "../../sdk/context.ts";
import { Line, type LineHandlers } from "../link/line.ts";
import { Link, redialling } from "../link/link.ts";
import { SEND_AGAIN } from "../link/outbox.ts";
import { fetchFrom, type HttpAnswer, type HttpRequest, type HttpServer, NoAnswer } from "./http.ts";

const SHORTEST_PERIOD_MS = 100;

export type Ask = (request: HttpRequest) => Promise<HttpAnswer>;

export interface PollingOptions<State> {
  /** Throws a `Refusal` if the properties name none. */
  server(): HttpServer;
  periodMs(): number;
  /** A `Refusal` from here, such as for a wrong login, counts as an outage and becomes the status. */
  read(ask: Ask): Promise<State>;
  /** `fresh` marks the first state after a start, an outage or a pause: what it shows may have happened long ago. */
  onState(state: State, fresh: boolean): void;
}

interface Session<State> {
  ask: Ask;
  drop(reason: string): void;
  first: State;
  close(): void;
}

export class Polling<State> {
  readonly line: Line<Session<State>>;
  #timer?: Timer;
  #fresh = true;

  constructor(private readonly context: Services, private readonly options: PollingOptions<State>) {
    this.line = new Line(context);
  }

  /** It connects anew when a property in `affects` changes. */
  handlers(affects: readonly string[]): LineHandlers {
    const handlers = this.line.handlers(() => this.#open(), affects);
    return {
      ...handlers,
      pause: () => {
        this.#fresh = true;
        return handlers.pause();
      },
    };
  }

  /** Queues a command. A `Refusal` from `run` continues a sentence after "because". */
  send(what: string, run: (ask: Ask) => Promise<unknown>, onFailed?: () => unknown): void {
    this.line.send(what, async ({ ask }) => {
      try {
        await run(ask);
      } catch (error) {
        if (!(error instanceof NoAnswer)) throw error;
        if (error.unsent) return SEND_AGAIN;
        throw new Refusal("no answer came. It is not sent again.");
      }
    }, { onFailed });
  }

  #open(): void {
    const { options } = this;
    this.#timer?.cancel();
    this.line.open(() => {
      const server = options.server();
      return new Link(redialling(server.peer, async (drop, over) => {
        const ask: Ask = (request) =>
          fetchFrom(server, request, over).catch((error) => {
            if (error instanceof NoAnswer) drop(error.message);
            throw error;
          });
        return { ask, drop, first: await options.read(ask), close() {} };
      }));
    }, {
      onUp: (session) => {
        this.#fresh = true;
        this.#take(session, session.first);
      },
      onDown: () => this.#timer?.cancel(),
    });
  }

  #take(session: Session<State>, state: State): void {
    const { options, context } = this;
    if (this.line.connection !== session) return;
    this.#timer = context.clock.after(Math.max(SHORTEST_PERIOD_MS, options.periodMs()), async () => {
      let next: State;
      try {
        next = await options.read(session.ask);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return session.drop(error.message);
      }
      this.#take(session, next);
    });
    if (this.line.paused) return;
    const fresh = this.#fresh;
    this.#fresh = false;
    options.onState(state, fresh);
  }
}
