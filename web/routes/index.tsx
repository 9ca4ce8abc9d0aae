import { effect } from "@preact/signals";
import { render } from "preact";
import "../components/theme.css";
import "../components/editor/styles/controls.css";
import "../components/gallery.css";
import { language } from "../components/editor/state/options.ts";
import { followSwitch } from "../components/editor/switch_scanning.ts";
import { Gallery } from "../islands/gallery.tsx";

effect(() => void (document.documentElement.lang = language.value));
render(<Gallery />, document.body);
followSwitch();
