import manifest from "../package.json" with { type: "json" };

/** This release of Ablemesh. */
export const RELEASE: string = manifest.version;
