import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { test } from "node:test";
import { connected, taken } from "../../../tests/fixtures/connected.ts";
import { oscPeer } from "../../../tests/fixtures/osc_peer.ts";
import { freePort } from "../../../tests/fixtures/ports.ts";
import { bench } from "../../sdk/bench.ts";
import OpenVibe from "./open_vibe.ts";
import TobiTic from "./tobi_tic.ts";

test("OpenViBE passes on signals and stimulations, and spells from a row and a column", async () => {
  const Port = freePort();
  await using box = await oscPeer();
  await using vibe = await connected(OpenVibe, { Port });
  const stimulation = (address: string, name: string) => ({ address, args: [`OVTK_StimulationId_${name}`] });
  await box.send(Port, [
    { address: "/Signal1", args: [0.5, -2] },
    { address: "/Signal12", args: [3] },
    { address: "/Signal17", args: [4] },
    stimulation("/Stimulation/SSVEP", "Label_02"),
    stimulation("/Stimulation", "NonTarget"),
    stimulation("/Stimulation", "Beep"),
    ...["02", "09", "0C", "06"].map((label) => stimulation("/Stimulation/P300", `Label_${label}`)),
  ]);
  const sent = await taken(vibe, 14);
  assert.equal(sent.filter((name) => name === "TriggerOut").length, 7);
  assert.deepEqual(sent.filter((name) => name !== "TriggerOut").map((name) => name.replace(/OVTK\w+Id_/, "")), [
    ...["CH1=0.5", "CH1=-2", "CH12=3", "Label_02", "Label_NonTarget", "Letter_I", "Letter_0"],
  ]);
});

test("TobiTiC sends the chosen classes of each message, but none that a web page posts", async () => {
  const tcpPort = freePort();
  await using tic = bench(TobiTic, { tcpPort, classLabel1: "0x30A", classLabel2: "0x770" }, { realTime: true });
  await tic.until(() => tic.status.message.includes("Listening on 127.0.0.1"));
  const message = (value: number) =>
    `<tobiic version="0.1.1.0">\n <classifier name="mi"><class label="0x30a">${value}</class>` +
    `<class label="0x769">9</class><class label="0x770"> 0.25 </class></classifier></tobiic>\n`;

  const browser = connect(tcpPort, "127.0.0.1").on("error", () => {}).resume();
  browser.write(`POST / HTTP/1.1\r\nHost: localhost\r\n\r\n${message(7)}`);
  await tic.until(() => browser.destroyed);

  const classifier = connect(tcpPort, "127.0.0.1");
  classifier.write(`${message(0.75)}<tobiic><broken></tobiic>${message(1)}`);
  assert.deepEqual(await taken(tic, 4), ["value1=0.75", "value2=0.25", "value1=1", "value2=0.25"]);
  await once(classifier.destroy(), "close");
  await tic.until(() => tic.lost && tic.status.level === "waiting");

  connect(tcpPort, "127.0.0.1").on("error", () => {}).resume().write(message(1));
  await taken(tic, 2);
  assert.deepEqual([tic.lost, tic.set("tcpPort", freePort()).lost], [false, true]);
});
