/** Signing in with a password, or pairing a device with a code, which a link may bring as `/login#CODE`. */
import { access } from "../client/access.ts";
import { Field, Form } from "../components/access/form.tsx";

export function LoginPage() {
  const code = location.hash.slice(1);
  const enter = ({ role }: { role: string }): void => {
    const next = new URL(new URLSearchParams(location.search).get("next") ?? "/", location.origin);
    const allowed = next.origin === location.origin && (role === "operator" || next.pathname === "/are");
    location.replace(allowed ? next : "/");
  };
  const password = (
    <section key="password">
      <h2>With a password</h2>
      <Form
        action="Sign in"
        submit={(field) => access("access/login", { name: field("name"), password: field("password") }).then(enter)}
      >
        <Field label="Name" name="name" autocomplete="username" />
        <Field label="Password" name="password" autocomplete="current-password" />
      </Form>
    </section>
  );
  const pairing = (
    <section key="pairing">
      <h2>With a pairing code</h2>
      <p>An operator makes the code on the Access page. This device then stays signed in to the desktop.</p>
      <Form action="Pair this device" submit={(field) => access("access/pair", { code: field("code") }).then(enter)}>
        <Field label="Code" name="code" autocomplete="one-time-code" initial={code} />
      </Form>
    </section>
  );
  return (
    <main class="narrow">
      <header>
        <img src="/icon.svg" alt="" width={44} height={44} />
        <h1>Sign in to Ablemesh</h1>
      </header>
      {code ? [pairing, password] : [password, pairing]}
    </main>
  );
}
