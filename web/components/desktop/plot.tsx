import type { Heights } from "../../../plugins/actuators/graphical_user_interface/trace.ts";

/** A signal over time. It fills the element that it is in. */
export function Plot(
  { heights, capacity, colour, name }: { heights: Heights; capacity: number; colour: string; name: string },
) {
  // `h0` leaves a dot where a sample has no neighbour.
  const path = heights.map((height, x) =>
    height === null ? "" : typeof heights[x - 1] === "number" ? `L${x} ${1000 - height}` : `M${x} ${1000 - height}h0`
  ).join("");
  return (
    <svg viewBox={`0 -15 ${capacity - 1} 1030`} preserveAspectRatio="none" role="img" aria-label={`${name} over time`}>
      <path class="grid" d={`M0 0H${capacity}M0 500H${capacity}M0 1000H${capacity}`} />
      <path class="trace" d={path} stroke={colour} />
    </svg>
  );
}
