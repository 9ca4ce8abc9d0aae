/** The ports, events and action strings of a plugin that works a phone, whatever carries its commands. */
import { type Context, type Handlers, integer, quoted, Refusal, string, text, type Timer } from "../../sdk/mod.ts";
import { Line } from "../link/line.ts";
import type { Link } from "../link/link.ts";
import type { OnCall } from "./calls.ts";
import { checkSms, readPhoneNumber } from "./numbers.ts";

/** A board raises its event before it sends its text, so the original waits for the number and the message. */
const SETTLE_MS = 300;
/** Not one of a phone's own numbers. */
const NOT_SENT = -1;

/** A command fails by throwing, or by giving a number above 0. */
export interface Phone {
  call(number: string): Promise<number | void>;
  sms(number: string, text: string): Promise<number | void>;
  accept(): Promise<number | void>;
  drop(): Promise<number | void>;
}

export interface PhoneEvents {
  state: OnCall;
  sms(number: string, text: string): void;
}

export const PHONE_ACTIONS =
  `Action strings start with \`@PHONE:\`, followed by \`CALL:number\`, \`SMS:number,"text"\`, \`ACCEPT\` or \
\`DROP\`. \`SET_ID:number\` and \`SET_SMS:"text"\` are remembered for a later \`CALL\` or \`SMS\` alone.`;

export const PHONE_PORTS = {
  acts: true,
  inputs: {
    PhoneID: string("The number for the next call or SMS"),
    SMSContent: string("The text of the next SMS"),
    action: string("A command such as @PHONE:ACCEPT. Other text is ignored"),
  },
  outputs: {
    RemotePhoneID: string("The number of whoever calls or writes"),
    ReceivedSMS: string("The text of an SMS that has come"),
    ErrorNumber: integer(`The phone's own number for a failure, or ${NOT_SENT} for any other`),
  },
  listeners: {
    SendSMS: "Sends the text to the number",
    MakePhoneCall: "Calls the number",
    AcceptPhoneCall: "Answers the call",
    DropPhoneCall: "Hangs up",
  },
  triggers: {
    idleState: "The phone has become free",
    ringState: "The phone rings",
    connectedState: "A call has begun",
    newSMS: "An SMS has come",
    error: "A command has failed",
  },
};

export const DEFAULT_NUMBER = { defaultPhoneID: text("", "The number to use until another is given") };

export interface PhoneOptions<C> {
  link(events: PhoneEvents & { onTrouble(message: string): void }, line: Line<C>): Link<C>;
  phoneOf(connection: C): Phone;
  /** The properties whose change makes it connect anew. */
  affects: string[];
}

type Ports = typeof PHONE_PORTS;

export function phoneControl<C>(
  context: Context<Ports["inputs"], Ports["outputs"], Ports["triggers"], typeof DEFAULT_NUMBER>,
  options: PhoneOptions<C>,
): Omit<Handlers<Ports["inputs"], Ports["listeners"]>, "choices"> {
  const { properties, send, raise, clock } = context;
  const line = new Line<C>(context);
  let message = "";
  let settling: { timer: Timer; run(): void } | undefined;

  const events: PhoneEvents = {
    state: line.hearing((state, number) => {
      raise[`${state}State`]();
      if (state !== "idle" && number) send.RemotePhoneID(number);
    }),
    sms: line.hearing((number, text) => {
      send.RemotePhoneID(number);
      send.ReceivedSMS(text);
      raise.newSMS();
    }),
  };
  const failed = line.hearing((error: number) => {
    send.ErrorNumber(error);
    raise.error();
  });
  let given: string | undefined;
  const number = (): string => readPhoneNumber(given ?? properties.defaultPhoneID);

  function order(what: string, run: (phone: Phone) => Promise<number | void>): void {
    line.send(what, async (connection) => {
      const result = await run(options.phoneOf(connection));
      if (!result || result < 0) return;
      line.complaints.say(`${what} failed on the phone, with error ${result}.`);
      failed(result);
    }, { onFailed: () => failed(NOT_SENT) });
  }
  const call = (to = number()): void => order("A call", (phone) => phone.call(to));
  const sms = (to = number(), text = checkSms(message)): void => order("An SMS", (phone) => phone.sms(to, text));
  const accept = (): void => order("Answering", (phone) => phone.accept());
  const drop = (): void => order("Hanging up", (phone) => phone.drop());

  function attempt(work: () => void): void {
    if (!line.complaints.attempt(() => (work(), true))) failed(NOT_SENT);
  }

  function act(word: string, rest?: string): void {
    const unquoted = (text: string): string => text.trim().replace(/^"(.*)"$/s, "$1");
    const [, to, text] = /^([^,]*),(.*)$/s.exec(rest ?? "") ?? [];
    if (word === "ACCEPT") accept();
    else if (word === "DROP") drop();
    else if (word === "SET_ID" && rest !== undefined) given = rest;
    else if (word === "SET_SMS" && rest !== undefined) message = unquoted(rest);
    else if (word === "CALL") {
      given = rest ?? given;
      call();
    } else if (word === "SMS" && (rest === undefined || text !== undefined)) {
      if (text !== undefined) [given, message] = [to, unquoted(text).trim()];
      sms();
    } else throw new Refusal(`${quoted(word)} is not a phone command, or is incomplete. See the plugin's help.`);
  }

  function cancel(): void {
    settling?.timer.cancel();
    settling = undefined;
  }
  /** As in the original, a second event within the wait is a bounce. Hanging up is never ignored. */
  function settled(work: () => void): void {
    const run = (): void => {
      cancel();
      attempt(work);
    };
    settling ??= { timer: clock.after(SETTLE_MS, run), run };
  }

  function onTrouble(message: string): void {
    line.complaints.say(message);
    failed(NOT_SENT);
  }

  const open = (): void => line.open(() => options.link({ ...events, onTrouble }, line));
  const handlers = line.handlers(open, options.affects);
  return {
    ...handlers,
    changed: (property) => property === "defaultPhoneID" ? given = undefined : handlers.changed(property),
    release(): void {
      cancel();
      line.release();
    },
    inputs: {
      PhoneID: (number) => given = number,
      SMSContent: (text) => message = text,
      action(action): void {
        const [, word, rest] = /^@PHONE:([^:]*)(?::(.*))?$/is.exec(action.trim()) ?? [];
        if (word !== undefined) attempt(() => act(word.trim().toUpperCase(), rest));
      },
    },
    listeners: {
      SendSMS: () => settled(sms),
      MakePhoneCall: () => settled(call),
      AcceptPhoneCall: accept,
      DropPhoneCall(): void {
        settling?.run();
        drop();
      },
    },
  };
}
