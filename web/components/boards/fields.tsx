import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { quoted, Refusal } from "../../../models/refusal.ts";
import { playFile } from "../../client/audio.ts";
import { pickFiles } from "../editor/controls/buttons.tsx";
import { exists, files, isMedium, MEDIA, type Medium, upload } from "./library.ts";
import { reporting } from "./messages.ts";

interface FieldProps<Value> {
  label: string;
  value: Value;
  set(value: Value): void;
}

interface TextProps extends FieldProps<string> {
  hint?: string;
  /** More than one makes it a text area. */
  lines?: number;
  offers?: string[];
  /** Buttons beside it. */
  children?: ComponentChildren;
}

export function Text({ label, value, set, hint, lines = 1, offers, children }: TextProps) {
  const id = useId();
  const shared = { id, value, spellcheck: false, "aria-describedby": hint && `${id}-hint` };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="line">
        {lines > 1
          ? <textarea {...shared} rows={lines} onInput={(event) => set(event.currentTarget.value)} />
          : <input {...shared} list={offers && `${id}-offers`} onInput={(event) => set(event.currentTarget.value)} />}
        {children}
      </div>
      {offers && <datalist id={`${id}-offers`}>{offers.map((offer) => <option key={offer} value={offer} />)}</datalist>}
      {hint && <small id={`${id}-hint`} class="muted">{hint}</small>}
    </div>
  );
}

export function Check({ label, value, set }: FieldProps<boolean>) {
  return (
    <label class="check">
      <input type="checkbox" checked={value} onChange={(event) => set(event.currentTarget.checked)} /> {label}
    </label>
  );
}

export function Colour({ label, value, set, usual }: FieldProps<string | undefined> & { usual: string }) {
  return (
    <div class="line">
      <label class="check">
        <input type="color" value={value ?? usual} onInput={(event) => set(event.currentTarget.value)} /> {label}
      </label>
      {value && <button type="button" aria-label={`Reset ${label}`} onClick={() => set(undefined)}>Reset</button>}
    </div>
  );
}

/** A picture or a sound of the data folder. */
export function MediaField({ medium, ...field }: FieldProps<string> & { medium: Medium }) {
  const { label, value, set } = field;
  const choose = async (): Promise<void> => {
    const [file] = await pickFiles({ accept: MEDIA[medium].endings.join() });
    if (file && !isMedium(file.name, medium)) throw new Refusal(`${quoted(file.name)} is not a ${medium}.`);
    const path = file && await upload(file);
    if (path) set(path);
  };
  const play = () =>
    playFile(value).catch(() => Promise.reject(new Refusal(`The sound ${quoted(value)} cannot be played.`)));
  return (
    <Text
      {...field}
      offers={files.value.filter((path) => isMedium(path, medium))}
      hint={value && !exists(value) ? "This file is missing from the data folder." : undefined}
    >
      {medium === "sound" && value && (
        <button type="button" aria-label={`Play: ${label}`} onClick={reporting(play)}>Play</button>
      )}
      <button type="button" aria-label={`Upload: ${label}`} onClick={reporting(choose)}>Upload</button>
    </Text>
  );
}
