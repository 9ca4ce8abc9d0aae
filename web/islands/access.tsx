/** Where an operator says who may come in. */
import { useSignal } from "@preact/signals";
import type { Pass, Role } from "../../broker/access_requests.ts";
import { access, type AccessReply } from "../client/access.ts";
import { Field, Form, RoleChoice } from "../components/access/form.tsx";
import { QrCode } from "../components/access/qr_code.tsx";
import { useLoaded } from "../components/editor/controls/use_loaded.ts";

type Listed = AccessReply<"access/list"> & { reload: () => void };

const POLL_MS = 3000;

export function AccessPage() {
  const me = useLoaded(() => access("access/me", {})).value;
  const { value, error, reload } = useLoaded(() => access("access/list", {}), [], POLL_MS);
  const listed = { accounts: [], passes: [], ...value, reload };
  return (
    <main>
      <header>
        <a href="/">
          <img src="/icon.svg" alt="Start page" width={44} height={44} />
        </a>
        <h1>Access</h1>
        {me?.name && (
          <Form
            action={`Sign out ${me.name}`}
            submit={() => access("access/logout", {}).then(() => location.reload())}
          />
        )}
      </header>
      {error && <p class="problem" role="alert">{error}</p>}
      {me?.loginRequired === false && (
        <p>Only this computer can reach Ablemesh, so nobody has to sign in. Start it with --listen to let others in.</p>
      )}
      <Devices {...listed} />
      <Accounts {...listed} />
      <Tokens {...listed} />
    </main>
  );
}

function Devices({ passes, reload }: Listed) {
  const offer = useSignal<AccessReply<"access/pairing">>();
  const link = `${location.origin}/login#${offer.value?.code}`;
  const pair = async (name: string): Promise<void> => {
    offer.value = await access("access/pairing", { name });
    reload();
  };
  return (
    <section>
      <h2>Paired devices</h2>
      <p>A paired tablet gets the desktop without a password, and stays signed in.</p>
      <Passes passes={passes.filter(({ kind }) => kind === "device")} reload={reload} />
      <Form action="Make a pairing code" submit={(field) => pair(field("name"))}>
        <Field label="Name of the device" name="name" />
      </Form>
      <div role="status">
        {passes.some(({ id }) => id === offer.value?.id) && (
          <div class="secret">
            <QrCode text={link} label="The pairing link as a QR code" />
            <div>
              <p>Scan this with the device, or type the code on its sign-in page. It works once, for ten minutes.</p>
              <code class="large">{offer.value!.code}</code>
              <code>{link}</code>
              {/^(localhost|127\.|\[::1)/.test(location.hostname) && (
                <p>This link works only on this computer. Open this page at the address that the device will use.</p>
              )}
            </div>
          </div>
        )}
      </div>
    </section>
  );
}

function Accounts({ accounts, passes, reload }: Listed) {
  const saved = useSignal("");
  const save = async (field: (name: string) => string): Promise<void> => {
    saved.value = "";
    const name = field("name").trim();
    await access("access/account", { name, role: field("role") as "user" | "operator", password: field("password") });
    saved.value = `Saved ${name}.`;
    reload();
  };
  return (
    <section>
      <h2>Accounts</h2>
      <p>An operator can change everything. A user gets only the desktop. To change a password, save its name again.</p>
      <ul>
        {accounts.map(({ name, role }) => (
          <li key={name}>
            <b>{name}</b> <span>{role}</span>
            <Form
              action="Remove"
              label={`Remove ${name}`}
              submit={() => access("access/remove", { name }).then(reload)}
            />
          </li>
        ))}
      </ul>
      <Form action="Save the account" submit={save}>
        <Field label="Name" name="name" />
        <Field label="Password (8+ characters)" name="password" autocomplete="new-password" />
        <RoleChoice roles={["operator", "user"]} />
      </Form>
      <div role="status">{saved.value}</div>
      <h3>Signed in now</h3>
      <Passes passes={passes.filter(({ kind }) => kind === "session")} reload={reload} />
    </section>
  );
}

function Tokens({ passes, reload }: Listed) {
  const made = useSignal<AccessReply<"access/token">>();
  const make = async (field: (name: string) => string): Promise<void> => {
    made.value = await access("access/token", { name: field("name"), role: field("role") as Role });
    reload();
  };
  return (
    <section>
      <h2>API tokens</h2>
      <p>For scripts and the command line. A monitor can only read the metrics.</p>
      <Passes passes={passes.filter(({ kind }) => kind === "token")} reload={reload} />
      <Form action="Make a token" submit={make}>
        <Field label="What it is for" name="name" />
        <RoleChoice roles={["operator", "user", "monitor"]} />
      </Form>
      <div role="status">
        {passes.some(({ id }) => id === made.value?.id) && (
          <div class="secret">
            <div>
              <p>Copy it now. It cannot be shown again.</p>
              <code>{made.value!.token}</code>
            </div>
          </div>
        )}
      </div>
    </section>
  );
}

function Passes({ passes, reload }: { passes: Pass[]; reload: () => void }) {
  return (
    <ul>
      {passes.map(({ id, name, role, created }) => (
        <li key={id}>
          <b>{name}</b>
          <span>{role}, since {new Date(created).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}</span>
          <Form action="Revoke" label={`Revoke ${name}`} submit={() => access("access/revoke", { id }).then(reload)} />
        </li>
      ))}
    </ul>
  );
}
