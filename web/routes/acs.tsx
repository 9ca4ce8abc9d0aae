import { render } from "preact";
import "../components/theme.css";
import "../components/editor/styles/controls.css";
import "../components/editor/styles/frame.css";
import "../components/editor/styles/panels.css";
import "../components/editor/styles/canvas.css";
import "../components/editor/styles/wires.css";
import "../components/editor/styles/overlays.css";
import "../components/editor/styles/views.css";
import "../components/editor/styles/machines.css";
import { Editor, startEditor } from "../islands/editor.tsx";

startEditor(() => render(<Editor />, document.body));
