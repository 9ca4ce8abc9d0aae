import { render } from "preact";
import "../components/theme.css";
import "../components/desktop/controls.css";
import "../components/desktop/desktop.css";
import { Session } from "../components/desktop/session.ts";
import { DesktopPage } from "../islands/desktop.tsx";

const slot = new URLSearchParams(location.search).get("slot") || "main";

render(<DesktopPage session={new Session(slot)} />, document.body);
