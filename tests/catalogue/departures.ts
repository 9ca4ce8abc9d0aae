/** Where a plugin's interface differs from its descriptor on purpose, by type and then by entry, with the reason. */
export const DEPARTURES: Record<string, Record<string, string>> = {
  "asterics.Decimation": { "output output": "The original declares a boolean but sends a number." },
  "asterics.EShoe": { "property SamplingRate": "The original's default is the label 50, where it needs the index 0." },
  "asterics.proxy.remoteconsumer": { category: "The original has none." },
};
