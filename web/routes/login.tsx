import { render } from "preact";
import "../client/theme.ts";
import "../components/theme.css";
import "../components/access/access.css";
import { LoginPage } from "../islands/login.tsx";

render(<LoginPage />, document.body);
