/** What each kind of login may do at the broker. The orchestrator and the gateway may do anything. */
import { requestSubject } from "./requests.ts";
import { escapeToken, subjects } from "./subjects.ts";

export interface Login {
  user: string;
  password: string;
  /** An invitation can do nothing but be exchanged for a host's login. */
  role: "service" | "host" | "invitation";
}

export interface Permissions {
  publish: { allow: string[] };
  subscribe: { allow: string[] };
}

/** Where the replies to a user go. No host can read another's. */
export function inboxPrefix(user: string): string {
  return `_INBOX.${escapeToken(user)}`;
}

const areas = (...names: string[]): string[] => names.map((name) => `ablemesh.${name}.>`);

/** A host runs what it is told to. It cannot deploy, tell other hosts what to run, or invite a machine. */
export function permissionsOf({ user, role }: Login): Permissions | undefined {
  if (role === "service") return undefined;
  const inbox = `${inboxPrefix(user)}.>`;
  if (role === "invitation") {
    return { publish: { allow: [requestSubject(subjects.keeper, "enrol")] }, subscribe: { allow: [inbox] } };
  }
  const shared = areas("model", "leg", "release", "widget", "stream", "mesh");
  // Plugins use the data folder, and the carer's hotkey stops a model.
  const requests = ["files/*", "slots/command"].map((name) => requestSubject(subjects.orchestrator, name));
  return {
    publish: { allow: [...shared, ...requests, subjects.log, "_INBOX.>"] },
    subscribe: { allow: [...shared, ...areas("redraw", "host", "service"), "$SRV.>", inbox] },
  };
}
