import assert from "node:assert/strict";
import { test } from "node:test";
import { Buffer } from "node:buffer";
import { readModel } from "./acs_reader.ts";
import { writeModel } from "./acs_writer.ts";
import { emptyModel } from "./model.ts";

const model = (inside: string, name = "m") => `<model modelName="${name}" version="1">${inside}</model>`;
const component = (inside: string) =>
  model(`<components><component id="A" type_id="t">${inside}</component></components>`);
const declared = (encoding: string, name: string) => `<?xml version="1.0" encoding="${encoding}"?>\n${model("", name)}`;
const refusal = (message: RegExp) => ({ name: "Refusal", message });

function read(source: Uint8Array | string) {
  const warnings: string[] = [];
  return { ...readModel(source, { onWarning: (warning) => warnings.push(warning) }), warnings };
}

const FULL = `<model modelName="all" version="20130320">
<modelDescription><shortDescription>s</shortDescription><requirements/><description>two
lines</description></modelDescription>
<components><component id="Info &amp; more (a/b): 2" type_id="vendor.Unknown"><description> d </description>
  <ports><inputPort portTypeID="in" sync="true"><properties><property name="p" value="1"/></properties></inputPort>
    <outputPort portTypeID="out"><refs><componentID>B</componentID><portID>x</portID></refs></outputPort></ports>
  <properties><property name="odd" value="a&#10;b"/></properties><layout><posX>1</posX><posY>2</posY></layout>
  <gui><posX>3</posX><posY>4</posY><width>5</width><height>6</height></gui></component></components>
<channels><channel id="c"><source><component id="A"/><port id="o"/></source>
  <target><component id="B"/><port id="i"/></target></channel></channels>
<eventChannels>${
  ["x", "y"].map((port) =>
    `<eventChannel id="same"><sources><source><component id="A"/><eventPort id="${port}"/></source></sources>
    <targets><target><component id="B"/><eventPort id="l"/></target></targets></eventChannel>`
  ).join("")
}</eventChannels>
<groups><group id="g"><componentId>A</componentId><portAlias portId="p" portAlias="q"/></group></groups>
<modelGUI><Decoration>false</Decoration><Fullscreen>True</Fullscreen><AlwaysOnTop>0</AlwaysOnTop>
  <ToSystemTray>1</ToSystemTray><ShopControlPanel>false</ShopControlPanel>
  <AREGUIWindow><posX>7</posX><posY>8</posY><width>9</width><height>10</height></AREGUIWindow></modelGUI></model>`;

test("Every part of a model is read, with any line ends, and survives saving", () => {
  const event = (port: string) => ({
    id: "same",
    source: { component: "A", port },
    target: { component: "B", port: "l" },
  });
  const expected = {
    name: "all",
    version: "20130320",
    description: { short: "s", requirements: "", detailed: "two\nlines" },
    components: [{
      id: "Info & more (a/b): 2",
      type: "vendor.Unknown",
      description: " d ",
      ports: [
        { direction: "input", id: "in", sync: true, properties: [{ name: "p", value: "1" }] },
        { direction: "output", id: "out", properties: [], reference: { component: "B", port: "x" } },
      ],
      properties: [{ name: "odd", value: "a\nb" }],
      layout: { x: 1, y: 2 },
      gui: { x: 3, y: 4, width: 5, height: 6 },
    }],
    channels: [{ id: "c", source: { component: "A", port: "o" }, target: { component: "B", port: "i" } }],
    eventChannels: [event("x"), event("y")],
    groups: [{ id: "g", components: ["A"], aliases: [{ port: "p", alias: "q" }] }],
    window: {
      ...{ decoration: false, fullscreen: true, alwaysOnTop: false, toSystemTray: true, showControlPanel: false },
      box: { x: 7, y: 8, width: 9, height: 10 },
    },
  };
  for (const end of ["\n", "\r", "\r\n"]) assert.deepEqual(readModel(FULL.replaceAll("\n", end)), expected);
  assert.deepEqual(readModel(writeModel(readModel(FULL))), expected);
});

test("Whole sections may be absent", () => {
  assert.deepEqual(readModel("<model/>"), emptyModel(""));
  assert.deepEqual(readModel(component("")).components, [{ id: "A", type: "t", ports: [], properties: [] }]);
});

test("A model reads alike in every encoding, whatever it declares", () => {
  for (
    const bytes of [
      Buffer.from(declared("UTF-8", "Tür")),
      Buffer.from(`\ufeff${declared("UTF-8", "Tür")}`),
      Buffer.from(`\r\n\r\n${declared("windows-1252", "Tür")}\r\n\x1a`),
      Buffer.from(`\ufeff${declared("UTF-16", "Tür")}`, "utf16le"),
      Buffer.from(`\ufeff${declared("UTF-8", "Tür")}`, "utf16le").swap16(),
      Buffer.from(declared("UTF-16", "Tür"), "utf16le"),
      Buffer.from(declared("UTF-16", "Tür")),
      Buffer.from(declared("ISO-8859-1", "Tür"), "latin1"),
    ]
  ) assert.deepEqual([read(bytes).name, read(bytes).warnings], ["Tür", []]);
  assert.equal(read(Buffer.from(declared("windows-1250", "\xa3\xf3d\x9f"), "latin1")).name, "Łódź");
});

test("A code page that had to be guessed is reported", () => {
  for (const text of [model("", "\x80\xfc"), declared("UTF-8", "\x80\xfc")]) {
    const { name, warnings } = read(Buffer.from(text, "latin1"));
    assert.equal(name, "€ü");
    assert.match(warnings.join(), /read as windows-1252/);
  }
});

test("What the format has no place for is reported once", () => {
  assert.deepEqual(read(component('<note/><note/><layout z="1"/>')).warnings.map((text) => text.split(" is ")[0]), [
    "The element <note>",
    "The attribute z of <layout>",
  ]);
});

test("What is not a model is refused with the cause", () => {
  for (
    const [source, message] of [
      [" \n", /empty/],
      ["<html/>", /root element is <html>/],
      [FULL.slice(0, 300), /not well-formed XML.*line \d+/],
      [component("<gui><width>undefined</width></gui>"), /^A: width is "undefined"/],
      [component('<ports><inputPort portTypeID="in" sync="maybe"/></ports>'), /^A: sync of port in/],
      [model('<components><component id="A"/></components>'), /^A has no type_id/],
      [model('<channels><channel id="c"/></channels>'), /source of channel c needs/],
      [Buffer.from(declared("klingon", "\xfc"), "latin1"), /"klingon" is not known/],
      [Uint8Array.of(0xff, 0xfe, 0, 0, 60, 0, 0, 0), /UTF-32/],
    ] as const
  ) assert.throws(() => readModel(source), refusal(message));
});

test("Each limit is refused by name, and what is within it is read", () => {
  const many = (count: number) => model(`<components>${'<component id="A" type_id="t"/>'.repeat(count)}</components>`);
  const nested = (depth: number) => model("<a>".repeat(depth - 1) + "</a>".repeat(depth - 1));
  assert.equal(readModel(many(5000)).components.length, 5000);
  assert.throws(() => readModel(many(5001)), refusal(/limit is 5000/));
  assert.equal(readModel(nested(63)).name, "m");
  for (const depth of [64, 100_000]) assert.throws(() => readModel(nested(depth)), refusal(/64 deep/));
  assert.throws(() => readModel(new Uint8Array(16 * 1024 * 1024 + 1)), refusal(/16 MB/));
  assert.throws(() => readModel(`<!DOCTYPE model [<!ENTITY a "b">]>${model("&a;")}`), refusal(/entities/));
  assert.equal(readModel(model(`<!-- <!ENTITY ${"<a>".repeat(99)} -->`)).name, "m");
});

test("The limits hold for text as for bytes, and behind a document type", () => {
  assert.throws(() => readModel(model(`<!--${"€".repeat(6 * 1024 * 1024)}-->`)), refusal(/16 MB/));
  const deep = model("<a>".repeat(100_000));
  for (const type of ['<!DOCTYPE model SYSTEM "<!--">', `<!DOCTYPE model SYSTEM "${"</".repeat(100_000)}">`]) {
    assert.throws(() => readModel(type + deep), { name: "Refusal" });
  }
});
