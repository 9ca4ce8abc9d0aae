/** The routes for stored models, data files and descriptors. */
import { readModel } from "../../../models/acs_reader.ts";
import { dataPathParts } from "../../../models/data_path.ts";
import { LIMITS } from "../../../models/limits.ts";
import { Refusal } from "../../../models/refusal.ts";
import { decodeText } from "../../../models/text_decoding.ts";
import { clientXml } from "./client_xml.ts";
import { descriptorsXml } from "./descriptors.ts";
import { type Call, jsonRoute, type Route, TEXT, textRoute, XML } from "./route.ts";

const STORED = "/storage/models/{filepath}";
const WEBAPP = "/storage/webapps/{webappName}/{filepath}";

export const STORAGE_ROUTES: Route[] = [
  jsonRoute(
    "/storage/models/names",
    "The paths of the stored models",
    async ({ mesh }) => (await mesh.ask("models/list", {})).files,
  ),
  {
    method: "GET",
    path: STORED,
    description: "A stored model",
    produces: XML,
    answer: async ({ mesh, parameter }) =>
      clientXml(readModel((await mesh.ask("models/read", { file: parameter("filepath") })).xml)),
  },
  textRoute("POST", STORED, "Stores the model in the body", async ({ mesh, parameter, body }) => {
    await mesh.ask("models/store", { file: parameter("filepath"), xml: await body(LIMITS.modelBytes) });
    return "Model stored";
  }, { consumes: XML }),
  textRoute("DELETE", STORED, "Deletes a stored model", async ({ mesh, parameter }) => {
    const { deleted } = await mesh.ask("models/delete", { file: parameter("filepath") });
    return deleted ? "Model deleted" : "Could not delete the model, since there is none of that name";
  }),
  textRoute(
    "POST",
    "/storage/data/{filepath}",
    "Stores the body as a data file",
    (call) => store(call, `data/${inside(call.parameter("filepath"))}`),
    { consumes: TEXT },
  ),
  textRoute(
    "GET",
    WEBAPP,
    "A web app's data file",
    async (call) => decodeText(await call.mesh.files.read(webappPath(call))),
  ),
  textRoute("POST", WEBAPP, "Stores the body as a web app's data file", (call) => store(call, webappPath(call)), {
    consumes: TEXT,
  }),
  {
    method: "GET",
    path: "/storage/components/descriptors/xml",
    description: "The descriptors of all plugins",
    produces: XML,
    answer: descriptors,
  },
  jsonRoute(
    "/storage/components/descriptors/json",
    "The same XML, as a string in two lists",
    async (call) => [[await descriptors(call)]],
  ),
];

async function descriptors({ mesh }: Call): Promise<string> {
  return descriptorsXml((await mesh.ask("plugins/list", {})).plugins);
}

async function store({ mesh, body }: Call, path: string): Promise<string> {
  const content = await body(LIMITS.dataFileBytes);
  if (content === "") throw new Refusal("The body is empty, so there is nothing to store.");
  await mesh.files.write(path, content);
  return "OK";
}

function webappPath({ parameter }: Call): string {
  return `web/webapps/${inside(parameter("webappName"))}/data/${inside(parameter("filepath"))}`;
}

/** A path that stays below the folder that it is put after. */
function inside(path: string): string {
  const parts = dataPathParts(path);
  if (parts.length === 0) throw new Refusal("A file needs a name.");
  return parts.join("/");
}
