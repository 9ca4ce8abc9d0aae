/** The pictures, sounds and boards in the runtime's data folder. */
import { useSignal } from "@preact/signals";
import { LayoutGrid, Trash2, Upload } from "lucide-preact";
import { LIMITS } from "../../../../models/limits.ts";
import { Refusal } from "../../../../models/refusal.ts";
import { api, fileUrl, uploadFile } from "../../../client/api.ts";
import { announceSaved } from "../../../client/board_saves.ts";
import { mayDelete, mayReplaceFile } from "../actions/files.ts";
import { Button, IconButton, pickFiles } from "../controls/buttons.tsx";
import { ChoiceList } from "../controls/choice_list.tsx";
import { TextField } from "../controls/fields.tsx";
import { useLoaded } from "../controls/use_loaded.ts";
import { notify } from "../state/notices.ts";
import { t } from "../texts/mod.ts";
import { type Close, Dialog, show } from "./dialog.tsx";

const PICTURE = /\.(png|jpe?g|gif|bmp|webp|svg)$/i;

/** Where the original keeps each kind of file, and so where its plugins look. */
const HOMES: [RegExp, string][] = [
  [PICTURE, "pictures"],
  [/\.(wav|mp3|ogg|flac)$/i, "sounds"],
  [/\.xml$/i, "cellBoardKeyboards"],
];

/** With `choosing`, it gives the path of the file that was chosen or uploaded. */
export function showDataFiles({ choosing = false } = {}): Promise<string | undefined> {
  return show<string>((close) => <DataFiles {...{ choosing, close }} />);
}

function DataFiles({ choosing, close }: { choosing: boolean; close: Close<string> }) {
  const { value, error, reload } = useLoaded(() => api("files/list", { path: "data", recursive: true }));
  const folder = useSignal("");
  const upload = async (): Promise<void> => {
    for (const file of await pickFiles({ multiple: !choosing })) {
      if (file.size > LIMITS.dataFileBytes) throw new Refusal(t("{name} is larger than 64 MB.", { name: file.name }));
      const home = folder.value.trim() || HOMES.find(([kind]) => kind.test(file.name))?.[1];
      const name = [...home?.split(/[\\/]/).filter(Boolean) ?? [], file.name].join("/");
      const { entries } = await api("files/list", { path: "data", recursive: true });
      if (entries.some((entry) => entry.name.toLowerCase() === name.toLowerCase()) && !await mayReplaceFile(name)) {
        continue;
      }
      await uploadFile(`data/${name}`, file);
      await announceSaved(`data/${name}`);
      notify("done", t("Stored {name}.", { name: `data/${name}` }));
      if (choosing) return close(`data/${name}`);
      reload();
    }
  };
  const choices = value?.entries.map(({ name, size }) => {
    const path = `data/${name}`;
    const remove = async () => await mayDelete(path) && (await api("files/remove", { path }), reload());
    return {
      label: name,
      detail: `${Math.ceil(size / 1024)} kB`,
      choose: () => choosing ? close(path) : open(fileUrl(path)),
      actions: (
        <>
          {PICTURE.test(name) && <img class="thumbnail" src={fileUrl(path)} alt="" loading="lazy" />}
          <IconButton icon={Trash2} label={t("Delete {name}", { name })} onClick={remove} />
        </>
      ),
    };
  });
  const actions = (
    <>
      <Button icon={LayoutGrid} onClick={() => open("/boards")}>{t("Board editor")}</Button>
      <Button icon={Upload} look="primary" onClick={upload}>{t("Upload a file")}</Button>
    </>
  );
  return (
    <Dialog wide title={t("Pictures, sounds and boards")} close={close} actions={actions}>
      <ChoiceList {...{ choices, error }} empty={t("None")} />
      <TextField
        label={t("Folder for uploads")}
        placeholder={t("By the kind of file")}
        value={folder.value}
        onInput={(text) => folder.value = text}
      />
    </Dialog>
  );
}
