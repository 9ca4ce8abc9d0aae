/** Deno sends even a request for this machine, and its token, to the proxy that the environment names. */

/** Call it before the first `fetch`, which reads the variables. */
export function reachWithoutProxy(url: string): void {
  const others = Deno.env.get("NO_PROXY") ?? Deno.env.get("no_proxy");
  Deno.env.set("NO_PROXY", [others, new URL(url).hostname.replace(/^\[|\]$/g, "")].filter(Boolean).join());
}
