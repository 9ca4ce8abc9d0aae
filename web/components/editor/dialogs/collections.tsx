/** Component collections: saved lists of plugins, for building a model for another runtime than this one. */
import { Download, Trash2 } from "lucide-preact";
import { messageOf, Refusal } from "../../../../models/refusal.ts";
import { decodeText } from "../../../../models/text_decoding.ts";
import { mayDelete, mayReplaceFile } from "../actions/files.ts";
import { Button, IconButton, pickFiles, saveFile } from "../controls/buttons.tsx";
import { useLoaded } from "../controls/use_loaded.ts";
import { activeCollection, chosenCollection, type Collection, collections } from "../state/catalogue.ts";
import { downloadCollection, runtimeCollection } from "../state/catalogue.ts";
import { notify } from "../state/notices.ts";
import { options, setOptions } from "../state/options.ts";
import { connected } from "../state/runtime.ts";
import { t } from "../texts/mod.ts";
import { askName, type Close, Dialog, show } from "./dialog.tsx";

export const showCollections = () => show((close) => <Collections close={close} />);

function Collections({ close }: { close: Close }) {
  const { value = [], reload } = useLoaded(collections.all);
  const keep = async (collection: Collection): Promise<void> => {
    if (await collections.get(collection.id) && !await mayReplaceFile(collection.id)) return;
    await collections.put(collection);
    reload();
  };
  const saveActive = async (): Promise<void> => {
    const id = await askName({ title: t("Save the active collection"), label: t("Name"), action: t("Save") });
    if (id) await keep({ id, plugins: activeCollection.peek().plugins });
  };
  const importFile = async (): Promise<void> => {
    const [file] = await pickFiles({ accept: ".json" });
    if (file) await keep({ id: file.name.replace(/(.)\.json$/i, "$1"), plugins: await readCollection(file) });
  };
  const download = async (): Promise<void> => {
    await downloadCollection();
    chosenCollection.value = undefined;
    notify("done", t("Plugins: {count}", { count: runtimeCollection.peek().plugins.length }));
  };
  const actions = (
    <>
      <Button disabled={!connected.value} onClick={download}>{t("Download from the runtime")}</Button>
      <Button onClick={importFile}>{t("Import")}</Button>
      <Button look="primary" onClick={saveActive}>{t("Save the active collection")}</Button>
    </>
  );
  return (
    <Dialog wide title={t("Component collections")} close={close} actions={actions}>
      <p class="hint">
        {t("A collection is the list of plugins that the palette offers and models are checked against.")}
      </p>
      <ul class="rows">
        {[runtimeCollection.value, ...value.filter(({ id }) => id !== "")].map((collection) => (
          <Row key={collection.id} collection={collection} onDeleted={reload} />
        ))}
      </ul>
    </Dialog>
  );
}

function Row({ collection, onDeleted }: { collection: Collection; onDeleted: () => void }) {
  const { id, plugins } = collection;
  const name = id || t("The runtime's own");
  const remove = async (): Promise<void> => {
    if (!await mayDelete(name)) return;
    await collections.delete(id);
    if (chosenCollection.peek()?.id === id) chosenCollection.value = undefined;
    if (options.peek().collection === id) setOptions({ collection: "" });
    onDeleted();
  };
  return (
    <li>
      <div class="row name" role="group" aria-label={name}>
        <span class="name">
          <b>{name}</b> <span class="hint">{t("Plugins: {count}", { count: plugins.length })}</span>
        </span>
        <Button
          pressed={activeCollection.value.id === id}
          onClick={() => chosenCollection.value = id ? collection : undefined}
        >
          {t("Active")}
        </Button>
        <Button pressed={options.value.collection === id} onClick={() => setOptions({ collection: id })}>
          {t("At start")}
        </Button>
        <IconButton
          icon={Download}
          label={t("Export {name}", { name })}
          onClick={() => saveFile(`${id || location.hostname}.json`, JSON.stringify({ plugins }))}
        />
        <IconButton icon={Trash2} label={t("Delete {name}", { name })} disabled={!id} onClick={remove} />
      </div>
    </li>
  );
}

async function readCollection(file: File): Promise<Collection["plugins"]> {
  const { readPluginList } = await import("../../../../models/plugin_schema.ts");
  try {
    return readPluginList(decodeText(new Uint8Array(await file.arrayBuffer())));
  } catch (error) {
    throw new Refusal(`${file.name}: ${messageOf(error)}`);
  }
}
