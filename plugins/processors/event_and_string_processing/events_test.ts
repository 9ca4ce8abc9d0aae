import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import EventBlock from "./event_block.ts";
import EventCascade from "./event_cascade.ts";
import EventCounter from "./event_counter.ts";
import EventDelay from "./event_delay.ts";
import EventDispatcher from "./event_dispatcher.ts";
import EventFlipFlop from "./event_flip_flop.ts";
import EventRouter from "./event_router.ts";
import EventStateMachine from "./event_state_machine.ts";
import OneEventManyActions from "./one_event_many_actions.ts";

test("EventBlock passes events while it is open, and can close behind each", () => {
  const gate = bench(EventBlock, { block: true, blockAfterEvent: true });
  assert.deepEqual(gate.fire("input").take(), []);
  assert.deepEqual(gate.fire("change").fire("input").fire("input").take(), ["output"]);
  assert.deepEqual(gate.set("block", false).fire("input").fire("pass").fire("block").fire("input").take(), ["output"]);
});

test("EventCascade runs its rounds, each trigger after its own delay, and then leaves no timer", () => {
  const delays = { delayBeforeTrigger1: 100, delayBeforeTrigger2: 30 };
  const cascade = bench(EventCascade, { activeTriggers: 2, loops: 2, autoStart: true, ...delays }).advance(1000);
  assert.deepEqual(cascade.sent.map(({ at }) => at), [100, 130, 230, 260]);
  assert.deepEqual(cascade.take(), ["trigger1", "trigger2", "trigger1", "trigger2"]);
  assert.equal(cascade.timeline.pending, 0);
});

test("EventCascade steps by hand in both directions, and a stop keeps the trigger that was coming", () => {
  const cascade = bench(EventCascade, { activeTriggers: 3 }).fire("nextEvent").fire("previousEvent").fire("nextEvent");
  assert.deepEqual(cascade.take(), ["trigger1", "trigger3", "trigger1"]);
  cascade.fire("startCascade").advance(499).fire("stopCascade").advance(900).fire("startCascade").advance(500);
  assert.deepEqual(cascade.take(), ["trigger2"]);
});

test("EventCascade lets time pass even if every delay is 0", () => {
  const cascade = bench(EventCascade, {
    activeTriggers: 2,
    autoStart: true,
    delayBeforeTrigger1: 0,
    delayBeforeTrigger2: 0,
  });
  assert.equal(cascade.advance(4).triggers().length, 10);
});

test("EventCounter stops at its limits, or wraps around", () => {
  const counter = bench(EventCounter, { mode: 3, minValue: 1, maxValue: 3, initialValue: 2, sendInitialValue: true });
  counter.advance(30).fire("increase").fire("increase").set("wrapAround", true).fire("increase").fire("decrease");
  counter.feed("setValue", -9).fire("sendNow").fire("resetToZero").fire("resetToInitial");
  assert.deepEqual(counter.outputs("output"), [2, 3, 1, 3, 1, 0, 2]);
});

test("EventDelay delays each event on its own, and a pause drops them", () => {
  const delay = bench(EventDelay).fire("input").advance(40).fire("input").advance(100);
  delay.fire("input").pause().fire("input").resume().advance(500).fire("input").advance(100);
  assert.deepEqual(delay.sent.map(({ at }) => at), [100, 140, 740]);
});

test("EventDispatcher raises every command that equals the text in any letter case", () => {
  const dispatcher = bench(EventDispatcher, { command1: "Tür", command2: "tür auf", command7: "TÜR" });
  assert.deepEqual(dispatcher.feed("cmd", "tür", "tur").take(), ["recognizedCommand1", "recognizedCommand7"]);
});

test("EventFlipFlop takes turns, and can be told whose turn it is", () => {
  const flipFlop = bench(EventFlipFlop).fire("event-in").fire("event-in").fire("selectOut2").fire("event-in");
  assert.deepEqual(flipFlop.take(), ["event-out1", "event-out2", "event-out2"]);
});

test("EventRouter moves all its lanes together", () => {
  const router = bench(EventRouter).fire("selectPrevious").fire("eventIn").fire("eventIn6");
  router.fire("selectNext").fire("eventIn2").feed("routeIndex", 99).fire("eventIn");
  router.set("wrapAround", false).fire("selectNext").fire("eventIn");
  assert.deepEqual(router.take(), ["eventOut3", "eventOut6_3", "eventOut2_1", "eventOut8", "eventOut3"]);
});

test("EventStateMachine wants its events in order and in time", () => {
  const machine = bench(EventStateMachine, { stateSequence: "1, 2,3", stateTiming: "100/200,50" });
  machine.fire("in1").advance(150).fire("in2").advance(50).fire("in3");
  assert.deepEqual(machine.take(), ["stateChanged", "stateChanged", "stateChanged", "finalStateReached"]);
  assert.deepEqual(machine.fire("in1").advance(99).fire("in2").take(), ["stateChanged", "stateError"]);
  assert.deepEqual(machine.fire("in1").fire("in1").take(), ["stateChanged", "stateError", "stateChanged"]);
});

test("OneEventManyActions chooses by release, by a second press or by waiting", () => {
  const actions = (mode: string) => bench(OneEventManyActions, { mode, actionsNumber: 0, delay: 100 }).fire("input");
  const second = ["actionShown1", "actionShown2", "action2"];
  assert.deepEqual(actions("Mode1").advance(150).fire("input").fire("inputOff").advance(500).take(), second);
  assert.deepEqual(actions("Mode2").fire("inputOff").advance(150).fire("input").advance(500).take(), second);
  assert.deepEqual(actions("Mode3").advance(99).fire("input").advance(500).take(), second);
  assert.deepEqual(actions("Mode1").advance(200).take(), ["actionShown1", "actionShown2", "actionShown1"]);
  assert.deepEqual(actions("Mode3").pause().resume().advance(500).take(), ["actionShown1"]);
});
