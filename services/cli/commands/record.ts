import type { Command } from "commander";
import { closeSync, existsSync, fsyncSync, openSync, writeFileSync } from "node:fs";
import { orchestratorClient } from "../../../broker/orchestrator_client.ts";
import { listen } from "../../../broker/requests.ts";
import { lifecycleEvent, MAIN_SLOT, propertyChange } from "../../../broker/schemas.ts";
import { subjects } from "../../../broker/subjects.ts";
import { readModel } from "../../../models/acs_reader.ts";
import { messageOf, quoted, Refusal } from "../../../models/refusal.ts";
import { loadCatalogue } from "../../../plugins/catalogue.ts";
import { brokerUrl, joinBroker } from "../broker_access.ts";
import { type AtEnd, runUntilStopped } from "../lifetime.ts";
import { brokerOption, dataOption, wholeNumber } from "../options.ts";
import { print } from "../output.ts";
import { Recording, sourcesOf } from "../recording.ts";
import { userPath } from "../user_files.ts";

interface Options {
  broker?: string;
  data?: string;
  slot: string;
  seconds?: number;
  component?: string[];
  saveModel?: string;
}

export default function (command: Command): void {
  command.description("record what a running model's sensors send, as a script for simulate")
    .argument("[script]", "the file to write (default: standard output)")
    .option("--seconds <n>", "when to end (default: when the model stops, or at Ctrl-C)", wholeNumber(1_000_000))
    .option("--save-model <file>", "also save the model, with the settings that it has now")
    .option(
      "--component <id>",
      "record this one instead of the sensors; may be repeated",
      (id, ids: string[] = []) => [...ids, id],
    )
    .option("--slot <name>", "the model's slot", MAIN_SLOT)
    .addOption(brokerOption()).addOption(dataOption())
    .action((path: string | undefined, options: Options) =>
      runUntilStopped((atEnd, finish) => record(path, options, atEnd, finish))
    );
}

async function record(path: string | undefined, options: Options, atEnd: AtEnd, finish: () => void): Promise<void> {
  const { slot, seconds = Infinity, saveModel } = options;
  const taken = [path, saveModel].find((name) => name && existsSync(userPath(name)));
  if (taken) throw new Refusal(`${taken} exists already. Choose another name.`);
  const [broker, catalogue] = await Promise.all([
    joinBroker(await brokerUrl(options), "record", atEnd),
    loadCatalogue(),
  ]);
  const { nats } = broker;
  const ask = orchestratorClient(nats);

  const { xml, revision } = await ask("slots/model", { slot });
  if (xml === undefined) throw new Refusal(`There is no model in the slot ${quoted(slot)}. Deploy one first.`);
  const model = readModel(xml);
  const { plugins } = await ask("plugins/list", { types: [...new Set(model.components.map(({ type }) => type))] });
  const types = new Map(plugins.map((plugin) => [plugin.id, plugin]));
  const components = new Map(model.components.map(({ id, type }) => [id, types.get(type)]));
  const sources = options.component ?? sourcesOf(model, types, (type) => catalogue.has(type));
  const unknown = sources.find((id) => !components.has(id));
  if (unknown !== undefined) throw new Refusal(`The model has no component ${quoted(unknown)}.`);

  // What arrives before the state is known waits for it, so that a start in between is not missed.
  let recording: Recording | undefined;
  let over = false;
  const early: ((recording: Recording) => void)[] = [];
  const tell = (work: (recording: Recording) => void): void =>
    void (over || (recording ? work(recording) : early.push(work)));
  const end = (): void => {
    over = true;
    finish();
  };
  nats.subscribe(`${subjects.model(slot)}.>`, {
    callback: (error, { subject, data }) => void (error || tell((to) => to.message(subject, data))),
  });
  listen(nats, subjects.property(slot), propertyChange, (change) => tell((to) => to.property(change)));
  listen(nats, subjects.lifecycle(slot), lifecycleEvent, (event) => tell((to) => to.lifecycle(event) || end()));
  const status = await ask("slots/status", { slot });
  if (status.state === "empty" || status.revision !== revision) {
    throw new Refusal("The model has just changed. Try again.");
  }

  if (saveModel) newFile(saveModel, atEnd)(xml);
  const write = path ? newFile(path, atEnd) : print;
  let pending = "";
  const made = recording = new Recording({
    components,
    sources: new Set(sources),
    state: status.state,
    write: (line) => pending += line,
  });
  const flush = (): void => {
    const text = pending;
    pending = "";
    write(text);
  };
  const failed = Promise.withResolvers<never>();
  const ticks = setInterval(
    () => Promise.try(flush).then(() => made.time >= 1000 * seconds && end(), failed.reject),
    100,
  );
  atEnd(() => {
    over = true;
    clearInterval(ticks);
    flush();
    console.error(`Recorded ${made.lines} lines. Replay them with --until ${Math.ceil(made.time)}.`);
  });
  broker.onChange((connected) =>
    connected || console.error(`The broker was lost at ${Math.round(made.time)} ms. The recording has a gap there.`)
  );

  const begins = status.state === "stopped" ? " once the model starts" : "";
  console.error(`Recording ${sources.join(", ") || "what is sent from outside"}${begins}. Ctrl-C ends it.`);
  early.splice(0).forEach(tell);
  await failed.promise;
}

/** Makes a file that is not there yet, and returns the function that adds to it. */
function newFile(path: string, atEnd: AtEnd): (text: string) => void {
  const attempt = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw new Refusal(`${path} cannot be written: ${messageOf(error)}`);
    }
  };
  // A recording is health data, and a model may hold passwords.
  const file = attempt(() => openSync(userPath(path), "wx", 0o600));
  atEnd(() => {
    fsyncSync(file);
    closeSync(file);
  });
  return (text) => attempt(() => writeFileSync(file, text));
}
