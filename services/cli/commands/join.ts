import type { Command } from "commander";
import { readInvitation } from "../../../broker/invitation.ts";
import { messageOf } from "../../../models/refusal.ts";
import { lockFolder } from "../folder_lock.ts";
import { cameraSource, offerOption, runHost } from "../hosting.ts";
import { runUntilStopped } from "../lifetime.ts";
import { startAtLogin } from "../login_item.ts";
import { enrol, type Membership, saveMembership } from "../membership.ts";
import { cameraOption, dataOption, isolateOption } from "../options.ts";
import { loadHostSettings } from "../settings_file.ts";
import { dataFolderPath } from "../user_files.ts";

type Options = Omit<Membership, "name" | "broker"> & { data?: string; atLogin?: boolean };

export default function (command: Command): void {
  command.description("join this machine to a mesh, and run its host")
    .argument("<invitation...>", "from the editor's Hosts view")
    .option("--at-login", "start the host at every login too")
    .addOption(dataOption()).addOption(offerOption()).addOption(isolateOption()).addOption(cameraOption())
    .action((words: string[], { offer, isolate, camera, atLogin, ...options }: Options) =>
      runUntilStopped(async (atEnd, finish) => {
        const invitation = readInvitation(words.join(""));
        const data = dataFolderPath(options.data);
        await lockFolder(data, "machine", atEnd);
        const joined = { ...await enrol(invitation), offer, isolate, camera: camera && cameraSource(camera) };
        await saveMembership(data, joined);
        console.log(`This machine has joined as "${joined.name}". From now on, "ablemesh host" starts it.`);
        // The invitation is spent, so the host runs even if this fails.
        if (atLogin) console.log(await startAtLogin(["host", "--data", data]).catch(messageOf));
        loadHostSettings(data);
        await runHost(joined, atEnd, finish);
      })
    );
}
