/** The machines that may join the mesh: the command that invites one, and taking its credential away. */
import { useSignal } from "@preact/signals";
import { Copy, Plus, Trash2 } from "lucide-preact";
import type { ReplyOf } from "../../../broker/orchestrator_requests.ts";
import { messageOf } from "../../../models/refusal.ts";
import { api } from "../../client/api.ts";
import { Button } from "./controls/buttons.tsx";
import { Checkbox, TextField } from "./controls/fields.tsx";
import { useLoaded } from "./controls/use_loaded.ts";
import { ask, Dialog, show } from "./dialogs/dialog.tsx";
import { notify } from "./state/notices.ts";
import { t } from "./texts/mod.ts";

type Roster = ReplyOf<"machines/list">;

const POLL_MS = 3000;

export function Machines({ hosts }: Pick<ReplyOf<"hosts/list">, "hosts">) {
  const { value: roster, reload } = useLoaded(() => api("machines/list", {}), [], POLL_MS);
  // A broker that Ablemesh does not run has its own logins.
  if (!roster) return null;
  const invite = () => show((close) => <JoinDialog roster={roster} close={close} />).then(reload);
  const revoke = async (name: string): Promise<void> => {
    const message = t("{name} is disconnected at once, and whatever runs on it stops.", { name });
    if (!await ask({ title: t("Revoke {name}", { name }), message, answers: [t("Revoke")], danger: true })) return;
    await api("machines/revoke", { name });
    reload();
  };
  const stateOf = ({ name, joinedAt }: Roster["machines"][number]): string => {
    if (joinedAt === undefined) return t("Invited");
    const release = hosts.find((host) => host.name === name)?.release ?? roster.release;
    return release === roster.release
      ? t("Joined on {date}", { date: new Date(joinedAt).toLocaleDateString() })
      : t("Has release {release}. Install {wanted} there.", { release, wanted: roster.release });
  };
  return (
    <>
      <div class="row heading">
        <h2 class="name">{t("Other machines")}</h2>
        <Button icon={Plus} disabled={!roster.open} onClick={invite}>{t("Join a machine")}</Button>
      </div>
      {!roster.open && <p class="hint">{t("To let other machines join, start Ablemesh with --machines.")}</p>}
      {roster.machines.length > 0 && (
        <table class="listing machines" aria-label={t("Other machines")}>
          <tbody>
            {roster.machines.map((machine) => (
              <tr key={machine.name}>
                <th scope="row">{machine.name}</th>
                <td>{stateOf(machine)}</td>
                <td>
                  <Button
                    icon={Trash2}
                    label={t("Revoke {name}", { name: machine.name })}
                    onClick={() => revoke(machine.name)}
                  >
                    {t("Revoke")}
                  </Button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}

/** The page's own address is the best guess, unless it means "this machine". */
function likelyAddress({ addresses }: Roster): string {
  return /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname) ? addresses[0] ?? "" : location.hostname;
}

function JoinDialog({ roster, close }: { roster: Roster; close: () => void }) {
  const [name, address, atLogin] = [useSignal(""), useSignal(likelyAddress(roster)), useSignal(true)];
  const [command, problem] = [useSignal<string | undefined>(), useSignal<string | undefined>()];
  const make = async (): Promise<void> => {
    if (name.value.trim() === "") return void (problem.value = t("Give the machine a name."));
    try {
      const invitation = await api("machines/invite", { name: name.value, address: address.value || undefined });
      command.value = invitation.command + (atLogin.value ? " --at-login" : "");
    } catch (error) {
      notify("error", messageOf(error));
    }
  };
  if (command.value) return <CommandDialog command={command.value} close={close} />;
  const isTaken = roster.machines.some((one) => one.joinedAt !== undefined && one.name === name.value.trim());
  return (
    <Dialog
      title={t("Join a machine")}
      close={close}
      actions={<Button look="primary" onClick={make}>{t("Make the command")}</Button>}
    >
      <TextField
        label={t("Name")}
        value={name.value}
        problem={problem.value}
        hint={isTaken ? t("It will replace the machine that has this name now.") : undefined}
        onInput={(text) => (name.value = text, problem.value = undefined)}
        onEnter={make}
      />
      <TextField
        label={t("This server's address, as that machine reaches it")}
        value={address.value}
        onInput={(text) => address.value = text}
        onEnter={make}
      />
      <Checkbox label={t("Start at every login")} checked={atLogin.value} onChange={(on) => atLogin.value = on} />
    </Dialog>
  );
}

function CommandDialog({ command, close }: { command: string; close: () => void }) {
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(command);
    notify("done", t("Copied."));
  };
  return (
    <Dialog
      title={t("Join a machine")}
      close={close}
      actions={<Button look="primary" first icon={Copy} onClick={copy}>{t("Copy")}</Button>}
    >
      <p>
        {t("Install Ablemesh on that machine, and paste this into a terminal there. It works once, within an hour.")}
      </p>
      <code class="join-command">{command}</code>
      <p class="hint">{t("Keep it private: a joined machine can work the user's mouse and keyboard.")}</p>
    </Dialog>
  );
}
