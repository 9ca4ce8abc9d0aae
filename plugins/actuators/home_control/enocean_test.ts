import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import { packetBytes, packetReader } from "../../drivers/enocean/esp3.ts";
import { type Kind, readingOf, taughtProfile, telegramsFor } from "../../drivers/enocean/profiles.ts";
import EnOcean from "./enocean.ts";

test("enocean sends as the stick's identities, and understands switches and taught sensors", async () => {
  await using stick = await serialDevice();
  const [reader, radioed] = [packetReader(), [] as string[]];
  const hear = (hex: string) =>
    stick.send(packetBytes({ type: 1, data: [...Uint8Array.fromHex(hex)] }, [1, 0, 0, 0, 0, 60, 0]));
  stick.onData = (bytes) => {
    for (const { type, data } of reader.push(bytes)) {
      if (type === 1) radioed.push(Uint8Array.from(data).toHex());
      // The question for the base ID, and this answer, are examples in the ESP3 specification.
      stick.send(Uint8Array.fromHex(type === 5 ? "5500050002ce00ff800000da" : "5500010002650000"));
    }
  };
  await using radio = await connected(EnOcean, {
    gatewayIP: "COM3",
    sendTypeSlider1: "temperature",
    id2: "3",
    IDTrigger1: "29:89:79",
    IDTrigger2: "0181b744",
    TypeTrigger2: "temperature",
  }, { settings: stick.settings });
  assert.equal(Uint8Array.from(stick.received).toHex(), "5500010005700838");

  radio.feed("command", "@ENOCEAN:25#binary#true", "@ENOCEAN:128#binary#true").fire("send2").feed("slider1", 21.7, 99);
  await eventually(() => radioed, [
    "f610ff80001930",
    "f600ff80001920",
    "f630ff80000330",
    "f600ff80000320",
    "a500019d08ff80000000",
  ]);
  assert.match(radio.logs.join(), /"128" is no identity.*"99" is no temperature/);

  for (const hex of ["f6300029897930", "f6000029897920", "f6100000000130"]) hear(hex);
  for (const payload of ["00005508", "08284680", "00005508"]) hear(`a5${payload}0181b74400`);
  assert.deepEqual(await taken(radio, 4), ["output1=false", "event_out_1", "output2=26.7", "event_out_2"]);
  assert.match(radio.logs.join(), /Press its learn button.*has the profile A5-02-05/);
});

test("Each kind of value reads back by the profile that its teach-in names", () => {
  const cases = { temperature: "-12.3", humidity: "44.0", illumination: "60000.0", setpoint: "-5.0", fan: "2/3" };
  for (const [kind, text] of Object.entries(cases) as [Kind, string][]) {
    const profile = taughtProfile(telegramsFor(kind, "learn")[0]!);
    assert.equal(readingOf(kind, profile, telegramsFor(kind, text.split("/")[0]!)[0]!), text);
  }
});
