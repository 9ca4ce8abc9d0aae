import { render } from "preact";
import "../components/theme.css";
import "../components/editor/styles/controls.css";
import "../components/gallery.css";
import { language } from "../components/editor/state/options.ts";
import { Gallery } from "../islands/gallery.tsx";

document.documentElement.lang = language.value;
render(<Gallery />, document.body);
