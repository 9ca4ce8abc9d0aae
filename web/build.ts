/** Builds the pages into the folder given as the argument. Each `routes/NAME.html` is served as `/NAME`. */
import { join } from "node:path";
import { build } from "vite";

const routes = join(import.meta.dirname!, "routes");

await build({
  configFile: false,
  logLevel: "warn",
  root: routes,
  publicDir: join(import.meta.dirname!, "static"),
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  build: {
    outDir: Deno.args[0],
    emptyOutDir: true,
    target: "es2022",
    // Inlined files would need `data:` in the content security policy.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      input: [...Deno.readDirSync(routes)].filter(({ name }) => name.endsWith(".html"))
        .map(({ name }) => join(routes, name)),
    },
  },
});
