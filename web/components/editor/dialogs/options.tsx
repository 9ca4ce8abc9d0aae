import { useSignal } from "@preact/signals";
import { useId } from "preact/hooks";
import { Refusal } from "../../../../models/refusal.ts";
import { Button } from "../controls/buttons.tsx";
import { Checkbox, Select, TextField } from "../controls/fields.tsx";
import { LanguageSelect } from "../controls/language_select.tsx";
import { tabPanel, Tabs } from "../controls/tabs.tsx";
import { ThemeSelect } from "../controls/theme_select.tsx";
import { ARRANGEMENT, COLOURED_PARTS, type ColouredPart } from "../state/options.ts";
import { options, QUESTIONS, setAsked, setOptions } from "../state/options.ts";
import { t } from "../texts/mod.ts";
import { type Close, Dialog, show } from "./dialog.tsx";

const TABS = [["general", "General"], ["access", "Access"], ["dialogs", "Dialogs"], ["colours", "Colours"]] as const;

const SWITCHES = [
  ["autoConnect", "Connect when the editor opens"],
  ["liveValues", "Live values"],
  ["backups", "Keep the previous version as .acs.backup when saving a file"],
] as const;

const QUESTION_NAMES = {
  replaceRunning: "Ask before an upload stops the running model",
  convertTypes: "Ask before connecting ports of different types",
  replaceChannel: "Ask before replacing an input's channel",
  offerDownload: "Offer to download the model that the runtime holds",
} as const;

const PART_NAMES = {
  sensor: "Sensors",
  processor: "Processors",
  actuator: "Actuators",
  group: "Group",
  body: "Body of a component",
  data: "Ports and channels",
  listener: "Event listeners",
  trigger: "Event triggers",
} as const;

const SWATCHES = ["#d64545", "#d9822b", "#c9a800", "#2f9e57", "#14919b", "#3b78d8", "#8b5cd6", "#d6459a", "#6b7785"];

export const showOptions = () => show((close) => <Options close={close} />);

function Options({ close }: { close: Close }) {
  const tab = useSignal<typeof TABS[number][0]>("general");
  return (
    <Dialog wide title={t("Options")} close={close}>
      <Tabs
        label={t("Options")}
        panel="options"
        tabs={TABS.map(([name, label]) => [name, t(label)])}
        value={tab.value}
        onChange={(next) => tab.value = next}
      />
      <div class="form options" {...tabPanel("options", tab.value)}>
        {tab.value === "general" && <General />}
        {tab.value === "access" && <Access />}
        {tab.value === "dialogs" && QUESTIONS.map((question) => (
          <Checkbox
            key={question}
            label={t(QUESTION_NAMES[question])}
            checked={!options.value.silenced.includes(question)}
            onChange={(asked) => setAsked(question, asked)}
          />
        ))}
        {tab.value === "colours" && (
          <>
            {COLOURED_PARTS.map((part) => <Colour key={part} part={part} />)}
            <Button onClick={() => setOptions({ colours: {} })}>{t("Reset the colours")}</Button>
          </>
        )}
      </div>
    </Dialog>
  );
}

function General() {
  const address = useSignal("");
  const go = (): void => {
    const typed = address.value.trim();
    const url = URL.parse(/^https?:\/\//i.test(typed) ? typed : `${location.protocol}//${typed}`);
    if (!url) throw new Refusal(t("Enter an address such as living-room:8081."));
    open(new URL("/acs", url));
  };
  return (
    <>
      <div class="pairs">
        <LanguageSelect />
        <ThemeSelect />
      </div>
      <div>
        {SWITCHES.map(([name, label]) => (
          <Checkbox
            key={name}
            label={t(label)}
            checked={options.value[name]}
            onChange={(on) => setOptions({ [name]: on })}
          />
        ))}
      </div>
      <TextField
        label={t("Another runtime")}
        hint={t("This editor works with the runtime at {name}. Another one has its own editor.", {
          name: location.host,
        })}
        placeholder="living-room:8081"
        value={address.value}
        onInput={(text) => address.value = text}
      >
        <Button onClick={go}>{t("Open")}</Button>
      </TextField>
      <Button onClick={() => setOptions(ARRANGEMENT)}>{t("Reset window arrangement")}</Button>
    </>
  );
}

function Access() {
  const { clickKeyboard, scanning, scanMs } = options.value;
  return (
    <>
      <Checkbox
        label={t("Click keyboard")}
        hint={t("Each text field gets a button that shows keys to click.")}
        checked={clickKeyboard}
        onChange={(clickKeyboard) => setOptions({ clickKeyboard })}
      />
      <Checkbox
        label={t("Switch scanning")}
        hint={t("A frame steps through the editor. Space or Enter chooses what it is on. Escape ends scanning.")}
        checked={scanning}
        onChange={(scanning) => setOptions({ scanning })}
      />
      <Select
        label={t("Time for each step")}
        value={String(scanMs)}
        choices={[...new Set([500, 800, 1200, 1600, 2000, 3000, 5000, scanMs])].sort((a, b) => a - b).map((
          ms,
        ) => [String(ms), `${ms / 1000} s`])}
        onChange={(ms) => setOptions({ scanMs: Number(ms) })}
      />
    </>
  );
}

/** The browser's own colour picker needs dragging, so there are also swatches to click. */
function Colour({ part }: { part: ColouredPart }) {
  const [id, name, chosen] = [useId(), t(PART_NAMES[part]), options.value.colours[part]];
  const [rgb, alpha] = [chosen?.slice(0, 7) ?? themeColour(part), chosen?.slice(7) ?? "ff"];
  const set = (colour: string): void => setOptions({ colours: { ...options.peek().colours, [part]: colour } });
  return (
    <div class="row wrap colour" role="group" aria-label={name} data-scan>
      <label class="name" for={id}>{name}</label>
      {SWATCHES.map((swatch) => (
        <button
          key={swatch}
          type="button"
          class="swatch"
          aria-label={swatch}
          aria-pressed={swatch === rgb}
          style={{ background: swatch }}
          onClick={() => set(swatch + alpha)}
        />
      ))}
      <input id={id} type="color" value={rgb} onInput={({ currentTarget }) => set(currentTarget.value + alpha)} />
      <Select
        bare
        label={t("Opacity of {name}", { name })}
        value={alpha}
        choices={[["ff", "100%"], ["bf", "75%"], ["80", "50%"], ["40", "25%"]]}
        onChange={(opacity) => set(rgb + opacity)}
      />
    </div>
  );
}

function themeColour(part: ColouredPart): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(--${part})`;
  const channels = getComputedStyle(probe).color.match(/\d+/g)!.slice(0, 3);
  probe.remove();
  return `#${channels.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("")}`;
}
