import { render } from "preact";
import "../client/theme.ts";
import "../components/theme.css";
import "../components/access/access.css";
import { AccessPage } from "../islands/access.tsx";

render(<AccessPage />, document.body);
