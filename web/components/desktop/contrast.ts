/** Keeps text legible whatever colours a model or a board chose. Colours are `#rrggbb`. */

/** The colour itself if it can be read on the background, or else the nearest darker or lighter shade that can. */
export function legible(colour: string, background: string): string {
  const target = contrast("#000000", background) >= contrast("#ffffff", background) ? 0 : 255;
  for (let tenths = 0;; tenths++) {
    const mixed = channels(colour).map((channel) => Math.round(channel + (target - channel) * tenths / 10));
    const shade = `#${mixed.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
    if (tenths === 10 || contrast(shade, background) >= 4.55) return shade;
  }
}

/** Styles for text on a background. With neither given, the theme decides. */
export function painted(colour?: string, background?: string): { color?: string; backgroundColor?: string } {
  if (!colour && !background) return {};
  const backgroundColor = background ?? (contrast(colour!, "#ffffff") > 2 ? "#ffffff" : "#1c222a");
  return { color: legible(colour ?? "#000000", backgroundColor), backgroundColor };
}

/** WCAG's contrast ratio. */
export function contrast(first: string, second: string): number {
  const [a, b] = [luminance(first) + 0.05, luminance(second) + 0.05];
  return Math.max(a, b) / Math.min(a, b);
}

function luminance(colour: string): number {
  const [red, green, blue] = channels(colour).map((channel) => channel / 255)
    .map((share) => share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red! + 0.7152 * green! + 0.0722 * blue!;
}

function channels(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}
