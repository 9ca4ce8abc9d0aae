/** Reading and changing the properties of a deployed model. */
import type { NatsConnection } from "nats";
import { announce } from "../../broker/requests.ts";
import { subjects } from "../../broker/subjects.ts";
import { propertyTexts } from "../../models/model.ts";
import type { PropertyDescription } from "../../models/plugin_description.ts";
import { initialValue, propertyText, readProperty } from "../../models/property_values.ts";
import { messageOf, quoted, Refusal } from "../../models/refusal.ts";
import { fitsXml } from "../../models/xml.ts";
import type { Members } from "./members.ts";
import type { Slot } from "./slot.ts";

export interface PropertyAddress {
  component: string;
  property: string;
}

export class Properties {
  constructor(private readonly nats: NatsConnection, private readonly members: Members) {}

  /** The running component is asked, since an input may have overwritten the property. */
  async get(slot: Slot, address: PropertyAddress): Promise<string> {
    const { spec, stored } = find(slot, address);
    const live = this.#live(slot, address.component, spec.id);
    return live ? (await live.ask("get", live.request)).value : stored;
  }

  async choices(slot: Slot, address: PropertyAddress): Promise<string[]> {
    const { spec } = find(slot, address);
    const choices: string[] = [];
    // The cameras of a tracker are known to its companion.
    for (const component of sharing(slot, address.component, spec.id)) {
      const live = this.#live(slot, component, spec.id);
      if (live) choices.push(...(await live.ask("choices", live.request)).choices);
    }
    return choices.length > 0 ? [...new Set(choices)] : spec.choices ?? [];
  }

  /** Returns the previous value. */
  set(slot: Slot, address: PropertyAddress, value: string): Promise<string> {
    return slot.turns.take(async () => {
      const { spec, stored } = find(slot, address);
      const { component } = address;
      let previous = stored;
      try {
        if (!fitsXml(value)) throw new Refusal(`${spec.id} holds a control character, which a model cannot store.`);
        readProperty(spec, value);
        for (const id of sharing(slot, component, spec.id)) {
          const live = this.#live(slot, id, spec.id);
          const reply = await live?.ask("set", { ...live.request, value });
          if (reply && id === component) previous = reply.previous;
        }
      } catch (error) {
        throw new Refusal(`${component}: ${messageOf(error)}`);
      }
      slot.deployed.deployment.setProperty(component, spec.id, value);
      slot.save();
      announce(this.nats, subjects.property(slot.name), {
        component,
        property: spec.id,
        value: spec.secret ? "***" : value,
      });
      slot.publish();
      return previous;
    });
  }

  #live(slot: Slot, component: string, property: string): {
    ask: ReturnType<Members["service"]>;
    request: PropertyAddress & { slot: string; part: string };
  } | undefined {
    const placed = slot.deployed.partOf(component);
    return placed && {
      ask: this.members.service(placed.runner, placed.components.find(({ id }) => id === component)!.type),
      request: { slot: slot.name, part: placed.part, component, property },
    };
  }
}

/** Clients of the original name a property in any letter case. */
function find(slot: Slot, { component: id, property }: PropertyAddress): { spec: PropertyDescription; stored: string } {
  const { model, plugins } = slot.deployed.deployment;
  const component = model.components.find((component) => component.id === id);
  if (!component) throw new Refusal(`The model has no component ${quoted(id)}.`);
  const specs = plugins.get(component.type)?.properties ?? [];
  const spec = specs.find(({ id }) => id === property) ??
    specs.find(({ id }) => id.toLowerCase() === property.toLowerCase());
  if (!spec) throw new Refusal(`${id} has no property ${quoted(property)}.`);
  const texts = propertyTexts(component);
  return {
    spec,
    stored: propertyText(spec, initialValue(spec, Object.hasOwn(texts, spec.id) ? texts[spec.id] : undefined)),
  };
}

/** The component, and its companions that have the property too. */
function sharing(slot: Slot, component: string, property: string): string[] {
  const { components, plugins } = slot.deployed.deployment;
  const has = (type: string): boolean => plugins.get(type)?.properties.some(({ id }) => id === property) ?? false;
  return components.filter(({ id, owner, type }) => (owner ?? id) === component && has(type)).map(({ id }) => id);
}
