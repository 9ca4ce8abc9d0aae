import { render } from "preact";
import "../client/theme.ts";
import "../components/theme.css";
import "../components/desktop/controls.css";
import "../components/boards/boards.css";
import { BoardEditor } from "../islands/boards.tsx";

render(<BoardEditor />, document.body);
