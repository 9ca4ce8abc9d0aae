import { exceeds, LIMITS } from "../../../models/limits.ts";
import { readNumber } from "../../../models/property_values.ts";
import { Line, ON_NETWORK } from "../../drivers/link/line.ts";
import { Link } from "../../drivers/link/link.ts";
import { STALE_MS } from "../../drivers/link/outbox.ts";
import { fetchFrom, type HttpAnswer, NoAnswer } from "../../drivers/network/http.ts";
import { pathKeys, pickJson } from "../../drivers/network/json_path.ts";
import { fillTemplate, readUrl } from "../../drivers/network/request_template.ts";
import { choice, definePlugin, double, flag, integer, quoted, Refusal, string, text, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "ablemesh.HttpRequest",
  category: "Web",
  summary: "Calls a web address, such as a smart plug's or a web hook, and gives the answer.",
  details: `\`{value}\` in the url or the body stands for the latest value, and \`\${secret:NAME}\` for a secret that \
the host keeps. Each is escaped for its place. To ask again and again, wire a Timer to \`send\`.

Requests go one at a time. None is repeated, and one that has waited three seconds for its turn is discarded. \
Redirects are not followed.`,
  ...ON_NETWORK,
  acts: true,
  inputs: { value: string("Makes a request with this value") },
  outputs: {
    text: string("The answer, or the part of it that jsonPath picks"),
    number: double("The same, if it is a number"),
    statusCode: integer("The HTTP status, or 0 if there was no answer"),
  },
  listeners: { send: "Makes a request with the latest value" },
  triggers: { succeeded: "The server has answered with a status from 200 to 299", failed: "Any other outcome" },
  properties: {
    url: text("", "Such as http://10.0.0.5/relay/0?turn={value}", { check: (url) => url.trim() && readUrl(url) }),
    method: choice(["GET", "POST", "PUT", "PATCH", "DELETE"], "GET", "The kind of request"),
    body: text("", 'What all but GET send, such as {"state":"{value}"}'),
    bodyType: choice(["JSON", "form", "text"], "JSON", "The format of the body"),
    header: text("", "One more header, such as Authorization: Bearer ${secret:NAME}", { secret: true }),
    jsonPath: text("", "Picks a part of a JSON answer, such as state.temperature", { check: pathKeys }),
    timeout: whole(5000, "Milliseconds to wait for the answer", { min: 1, max: 60_000 }),
    lazyCertificates: flag(false, "Takes any certificate. Only for a server in your own network"),
  },
  create(context) {
    const { properties, send, raise, status, host } = context;
    const line = new Line<AbortSignal>(context);
    let latest = "";

    const failed = line.hearing((code: number) => {
      send.statusCode(code);
      raise.failed();
    });
    const unanswered = line.hearing((message: string) => {
      status.waiting(message);
      failed(0);
    });
    const answered = line.hearing((peer: string, { status: code, text }: HttpAnswer) => {
      if (code >= 300) {
        status.warning(`The request was refused by ${peer}, with HTTP status ${code}. Check the url and the login.`);
        return failed(code);
      }
      status.ok(`Connected to ${peer}.`);
      send.statusCode(code);
      line.complaints.attempt(() => show(text));
      raise.succeeded();
    });

    function show(answer: string): void {
      const text = pickJson(answer, properties.jsonPath);
      if (text === undefined) throw new Refusal(`The answer has nothing at ${quoted(properties.jsonPath)}.`);
      if (exceeds(text, LIMITS.stringSampleBytes)) {
        throw new Refusal("The answer is over 512 kB. Use jsonPath.");
      }
      send.text(text);
      const number = readNumber(text);
      if (number !== undefined) send.number(number);
    }

    function request(value: string): void {
      latest = value;
      const [server, request] = line.complaints.attempt(() => fillTemplate(host, properties, value)) ?? [];
      if (!server || !request) return failed(0);
      line.send("A request", async (over) => {
        try {
          answered(server.peer, await fetchFrom(server, { ...request, timeoutMs: properties.timeout }, over));
        } catch (error) {
          if (!(error instanceof NoAnswer)) throw error;
          if (!over.aborted) unanswered(error.message);
        }
      }, { patienceMs: STALE_MS, onFailed: () => failed(0) });
    }

    function open(): void {
      line.open(() => {
        if (!properties.url.trim()) throw new Refusal("No url is set. Enter one.");
        const [{ peer }] = fillTemplate(host, properties, "value");
        return new Link(({ up }) => {
          const over = new AbortController();
          up(over.signal, `Ready to call ${peer}.`);
          return { close: () => Promise.resolve(over.abort()) };
        });
      });
    }

    return {
      ...line.handlers(open, ["url", "header"]),
      inputs: { value: request },
      listeners: { send: () => request(latest) },
    };
  },
});
