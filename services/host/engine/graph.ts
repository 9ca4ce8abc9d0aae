import type { Wire } from "../../../models/wiring.ts";

/** Which components of a model lead to which. */
export class Graph {
  readonly #next = new Map<string, string[]>();
  readonly #previous = new Map<string, string[]>();

  constructor(wires: readonly Wire[]) {
    const add = (edges: Map<string, string[]>, from: string, to: string): unknown =>
      edges.get(from)?.push(to) ?? edges.set(from, [to]);
    for (const { source, target } of wires) {
      add(this.#next, source.component, target.component);
      add(this.#previous, target.component, source.component);
    }
  }

  /** The components themselves, and all that they lead to. */
  downstream(components: Iterable<string>): Set<string> {
    return reached(this.#next, components);
  }

  /** The components themselves, and all that lead to them. */
  upstream(components: Iterable<string>): Set<string> {
    return reached(this.#previous, components);
  }
}

function reached(edges: Map<string, string[]>, starts: Iterable<string>): Set<string> {
  const found = new Set(starts);
  for (const component of found) for (const neighbour of edges.get(component) ?? []) found.add(neighbour);
  return found;
}
