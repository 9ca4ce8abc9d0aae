/**
 * A connection to an X server. It speaks the protocol over a socket, where Xlib would block on a frozen server and end
 * the process when the server goes.
 */
import type { Buffer } from "node:buffer";
import { connect, type Socket } from "node:net";
import x11Package from "x11";
import { messageOf, quoted, Refusal } from "../../../models/refusal.ts";
import type { Extensions, Reply, X11Package, XClient, XDisplay, XScreen } from "./protocol.ts";

const x11 = x11Package as X11Package;

/** A server that leaves a question unanswered for this long counts as gone, so that no input waits to be replayed. */
const ANSWER_MS = 3000;

export class XConnection {
  /** Settles with the reason. */
  readonly closed: Promise<string>;
  readonly #questions = new Set<(error: Error) => void>();
  readonly #socket: Socket;
  #display!: XDisplay;
  #reason: string | undefined;
  #announceClosed!: (reason: string) => void;
  #watchdog: ReturnType<typeof setInterval> | undefined;
  #silentChecks = 0;

  /** A display that cannot be reached is refused, with the cause and the remedy. */
  static async open(name: string): Promise<XConnection> {
    if (name === "") {
      throw new Refusal("There is no desktop: DISPLAY is not set. Start this host in a desktop session.");
    }
    let connection: XConnection | undefined;
    try {
      connection = new XConnection(name);
      await connection.#greet();
      return connection;
    } catch (error) {
      connection?.close();
      throw new Refusal(
        `Cannot open the X display ${quoted(name)} (${messageOf(error).trim()}). ` +
          "Log in to the desktop, or check DISPLAY and XAUTHORITY on this host.",
      );
    }
  }

  private constructor(readonly name: string) {
    const { host, displayNum } = x11.parseDisplay(name);
    // Left to itself, the package tries TCP when the local socket is missing.
    this.#socket = host === "" || host === "unix"
      ? connect(`/tmp/.X11-unix/X${displayNum}`)
      : connect({ host, port: 6000 + Number(displayNum), noDelay: true });
    this.closed = new Promise((resolve) => this.#announceClosed = resolve);
  }

  get client(): XClient {
    return this.#display.client;
  }

  get display(): XDisplay {
    return this.#display;
  }

  get screen(): XScreen {
    return this.#display.screen[Number(this.client.screenNum)] ?? this.#display.screen[0]!;
  }

  get root(): number {
    return this.screen.root;
  }

  get isOpen(): boolean {
    return this.#reason === undefined;
  }

  /** Makes a request that has a reply. */
  ask<T>(request: (reply: Reply<T>) => void): Promise<T> {
    if (this.#reason !== undefined) return Promise.reject(new Refusal(this.#reason));
    return new Promise((resolve, reject) => {
      this.#questions.add(reject);
      this.#watch();
      request((error, result) => {
        this.#questions.delete(reject);
        this.#silentChecks = 0;
        if (error) reject(error);
        else resolve(result);
        return true;
      });
    });
  }

  /** Sends a request that the package does not know. A reply is given from its ninth byte. */
  send(request: Buffer, reply?: Reply<Buffer>): void {
    if (!this.isOpen) return;
    const { client } = this;
    client.seq_num++;
    client.pack_stream.put(request);
    if (reply) client.replies[client.seq_num] = [(body) => body, reply];
    client.pack_stream.submit(reply !== undefined);
  }

  extension<Name extends keyof Extensions>(name: Name): Promise<Extensions[Name]> {
    return this.ask<Extensions[Name]>((reply) => this.client.require(name, reply));
  }

  atom(name: string): Promise<number> {
    return this.ask((reply) => this.client.InternAtom(false, name, reply));
  }

  /** Resolves when the server has carried out all earlier requests. */
  async settle(): Promise<void> {
    await this.ask((reply) => this.client.GetInputFocus(reply));
  }

  /** Requests are otherwise sent together, at the end of this turn of the event loop. */
  flush(): void {
    if (this.isOpen) this.client.pack_stream.flush();
  }

  close(reason = `The X display ${quoted(this.name)} was closed.`): void {
    if (this.#reason !== undefined) return;
    this.#reason = reason;
    clearInterval(this.#watchdog);
    this.#socket.destroy();
    this.#announceClosed(reason);
    for (const reject of this.#questions) reject(new Refusal(reason));
    this.#questions.clear();
  }

  async #greet(): Promise<void> {
    this.#display = await this.ask<XDisplay>((reply) => {
      // An `auth` that is present but undefined makes the package read the Xauthority file.
      const options = { display: this.name, stream: this.#socket, auth: undefined, bufferRequests: true };
      // Later errors concern single requests, such as one about a window that has just gone.
      x11.createClient(options, reply).on("error", (error) => reply(error, undefined!));
    });
    // The package shares one cache of atoms between all connections, but each server numbers them its own way.
    this.client.atoms = { ...this.client.atoms };
    const gone = (): void => this.close(`The X display ${quoted(this.name)} has gone. Log in to the desktop again.`);
    this.#socket.on("close", gone).on("end", gone).on("error", gone);
  }

  /** Counting checks, not time, keeps a stall of this process from being blamed on the server. */
  #watch(): void {
    const checks = 6;
    this.#watchdog ??= setInterval(() => {
      if (this.#questions.size === 0) {
        clearInterval(this.#watchdog);
        this.#watchdog = undefined;
      } else if (++this.#silentChecks > checks) this.close(`The X display ${quoted(this.name)} does not answer.`);
    }, ANSWER_MS / checks);
  }
}
