/** Simulates every trace, and prints the count and the departures as JSON. The traces were made in UTC. */
import { loadCatalogue } from "../../plugins/catalogue.ts";
import { DataFolder } from "../../plugins/sdk/data_folder.ts";
import { simulate } from "../../services/host/mod.ts";
import { sketch } from "../fixtures/model.ts";
import { REFERENCE } from "../fixtures/reference.ts";
import { componentsOf, departure, loadTraces, type Row } from "./traces.ts";

const [catalogue, traces, files] = [await loadCatalogue(), loadTraces(), new DataFolder(`${REFERENCE}/ARE`)];
const departures = [];
for (const trace of traces) {
  const sent: Row[] = [];
  await simulate({
    model: sketch({ components: componentsOf([trace]) }),
    script: trace.steps.map((step, index) => ({ ...step, component: trace.id, number: index + 1 })),
    until: trace.until + (trace.toleranceMs ?? 0),
    onSent: (row) => sent.push({ ...row, step: row.after - 1 }),
    catalogue,
    files,
  });
  departures.push(departure(trace, sent));
}
console.log(JSON.stringify({ traces: traces.length, departures: departures.filter(Boolean) }));
