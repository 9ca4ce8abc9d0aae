import { render } from "preact";
import "../components/theme.css";

render(
  <main>
    <h1>Ablemesh</h1>
    <p>
      <a href="/are">Desktop</a> <a href="/acs">Editor</a>
    </p>
  </main>,
  document.body,
);
