import { clamp } from "../../../models/numbers.ts";
import { definePlugin, flag, integer, numbered, numbers, whole } from "../../sdk/mod.ts";

const ROUTES = numbers(1, 8);
/** The first lane's ports have no number. */
const LANES = numbers(2, 6);
type Route = typeof ROUTES[number];

const nearestRoute = (n: number): Route => ROUTES[clamp(n, 1, ROUTES.length) - 1]!;

const laneTriggers = Object.fromEntries(
  LANES.flatMap((lane) => ROUTES.map((n) => [`eventOut${lane}_${n}`, `eventIn${lane} came on route ${n}`])),
) as Record<`eventOut${typeof LANES[number]}_${Route}`, string>;

export default definePlugin({
  id: "asterics.EventRouter",
  category: "Event and String Processing",
  summary: "Switches six events together between up to eight routes, so that the same switches can do different jobs.",
  inputs: { routeIndex: integer("Selects the route with this number, from 1 to 8") },
  listeners: {
    eventIn: "Raises eventOut of the selected route",
    ...numbered("eventIn", 2, 6, (lane) => `Raises eventOut${lane} of the selected route`),
    ...numbered("select", 1, 8, (n) => `Selects route ${n}`),
    selectNext: "Selects the next route",
    selectPrevious: "Selects the previous route",
  },
  triggers: { ...numbered("eventOut", 1, 8, (n) => `eventIn came on route ${n}`), ...laneTriggers },
  properties: {
    activeRoutes: whole(3, "How many routes next and previous step through, from 1 to 8"),
    wrapAround: flag(true, "Whether the first route follows the last"),
  },
  create({ properties, raise }) {
    let route: Route = 1;
    const last = (): Route => nearestRoute(properties.activeRoutes);
    return {
      inputs: { routeIndex: (n) => route = nearestRoute(n) },
      listeners: {
        eventIn: () => raise[`eventOut${route}`](),
        ...numbered("eventIn", 2, 6, (lane) => () => raise[`eventOut${lane}_${route}`]()),
        ...numbered("select", 1, 8, (n) => () => route = n),
        selectNext: () => route = route < last() ? nearestRoute(route + 1) : properties.wrapAround ? 1 : last(),
        selectPrevious: () => route = route === 1 && properties.wrapAround ? last() : nearestRoute(route - 1),
      },
    };
  },
});
