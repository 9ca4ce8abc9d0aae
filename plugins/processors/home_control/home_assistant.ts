import { ON_MQTT } from "../../drivers/mqtt/client.ts";
import { Entity, ENTITY_PROPERTIES } from "../../drivers/mqtt/entity.ts";
import { Pacer } from "../../drivers/pacer.ts";
import { boolean, definePlugin, double, flag, text, whole } from "../../sdk/mod.ts";

const IN_HOME_ASSISTANT = {
  ...ON_MQTT,
  support: "simulated",
  note: "Its messages were checked on a real MQTT broker, but not with Home Assistant itself.",
  details: "Home Assistant finds it by MQTT discovery, and shows it as unavailable while the model is not running.",
} as const;

const DEVICE_CLASS = text("", "Home Assistant's device class, which chooses its icon and words. Empty: none");
const onOff = (on: boolean): string => on ? "ON" : "OFF";

const Switch = definePlugin({
  id: "ablemesh.HomeAssistantSwitch",
  summary: "Offers Home Assistant a switch that both it and the model can turn.",
  ...IN_HOME_ASSISTANT,
  acts: true,
  inputs: { set: boolean("Turns it, without raising the events") },
  outputs: { isOn: boolean("The state, at the start and after each change") },
  listeners: { on: "Turns it on", off: "Turns it off", toggle: "Turns it the other way" },
  triggers: { turnedOn: "Home Assistant has turned it on", turnedOff: "Home Assistant has turned it off" },
  properties: { ...ENTITY_PROPERTIES, initiallyOn: flag(false, "Its state when the model starts") },
  create(context) {
    const { properties, send, raise } = context;
    let isOn: boolean | undefined;
    const entity = new Entity(context, {
      platform: "switch",
      onCommand(payload): void {
        if (payload !== "ON" && payload !== "OFF") return;
        set(payload === "ON");
        raise[payload === "ON" ? "turnedOn" : "turnedOff"]();
      },
    });
    function set(on: boolean): void {
      if (on === isOn) return;
      entity.setState(onOff(isOn = on));
      send.isOn(on);
    }
    const handlers = entity.handlers();
    return {
      ...handlers,
      start(): unknown {
        const opened = handlers.start();
        isOn = undefined;
        set(properties.initiallyOn);
        return opened;
      },
      inputs: { set },
      listeners: { on: () => set(true), off: () => set(false), toggle: () => set(!isOn) },
    };
  },
});

const Button = definePlugin({
  id: "ablemesh.HomeAssistantButton",
  summary: "Offers Home Assistant a button that raises an event in the model.",
  ...IN_HOME_ASSISTANT,
  triggers: { pressed: "It was pressed in Home Assistant" },
  properties: ENTITY_PROPERTIES,
  create: (context) =>
    new Entity(context, { platform: "button", onCommand: (payload) => payload === "PRESS" && context.raise.pressed() })
      .handlers(),
});

const Event = definePlugin({
  id: "ablemesh.HomeAssistantEvent",
  summary: "Tells Home Assistant of each press of a person's switch, to start automations with.",
  ...IN_HOME_ASSISTANT,
  acts: true,
  listeners: { press: "Sends the event press", longPress: "Sends the event long_press" },
  properties: ENTITY_PROPERTIES,
  create(context) {
    const config = (): Record<string, unknown> => ({ device_class: "button", event_types: ["press", "long_press"] });
    const entity = new Entity(context, { platform: "event", config });
    return {
      ...entity.handlers(),
      listeners: { press: () => entity.sendEvent("press"), longPress: () => entity.sendEvent("long_press") },
    };
  },
});

const BinarySensor = definePlugin({
  id: "ablemesh.HomeAssistantBinarySensor",
  summary: "Shows Home Assistant a state of the model that is on or off.",
  ...IN_HOME_ASSISTANT,
  inputs: { set: boolean("The state") },
  listeners: { on: "The state is on", off: "The state is off" },
  properties: { ...ENTITY_PROPERTIES, deviceClass: DEVICE_CLASS },
  create(context) {
    const config = (): Record<string, unknown> => ({
      device_class: context.properties.deviceClass.trim() || undefined,
    });
    const entity = new Entity(context, { platform: "binary_sensor", config });
    const set = (on: boolean): void => entity.setState(onOff(on));
    const handlers = entity.handlers();
    return {
      ...handlers,
      start(): unknown {
        const opened = handlers.start();
        // An "on" that the broker has kept from the last run would count again.
        set(false);
        return opened;
      },
      inputs: { set },
      listeners: { on: () => set(true), off: () => set(false) },
    };
  },
});

const Sensor = definePlugin({
  id: "ablemesh.HomeAssistantSensor",
  summary: "Shows Home Assistant a signal of the model.",
  ...IN_HOME_ASSISTANT,
  inputs: { value: double("The signal") },
  properties: {
    ...ENTITY_PROPERTIES,
    unit: text("", "The unit, such as % or °C"),
    deviceClass: DEVICE_CLASS,
    interval: whole(1000, "The shortest time between updates, in milliseconds. The latest value is sent", { min: 0 }),
  },
  create(context) {
    const { properties, clock } = context;
    const entity = new Entity(context, {
      platform: "sensor",
      config: () => ({
        state_class: "measurement",
        unit_of_measurement: properties.unit.trim() || undefined,
        device_class: properties.deviceClass.trim() || undefined,
      }),
    });
    let latest = 0;
    // "None" is Home Assistant's word for an unknown state.
    const update = (): void => entity.setState(Number.isFinite(latest) ? String(latest) : "None");
    const pacer = new Pacer(clock, () => properties.interval, update);

    const handlers = entity.handlers();
    return {
      ...handlers,
      start(): unknown {
        pacer.cancel();
        return handlers.start();
      },
      inputs: {
        value(value): void {
          latest = value;
          if (properties.interval > 0) pacer.request();
          else update();
        },
      },
    };
  },
});

export default [Switch, Button, Event, BinarySensor, Sensor];
