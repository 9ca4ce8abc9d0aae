/** What other services may use of the gateway. */
export { Accounts, FIRST_OPERATOR } from "./access/accounts.ts";
export { addressList, isLoopback, machineAddresses } from "./access/addresses.ts";
export { readableSecret } from "./access/passwords.ts";
export { builtPages } from "./page_build.ts";
export { DEFAULT_ORIGINS, type GatewaySettings, localUrl, requiresLogin, tlsPortOf } from "./settings.ts";
export type { Gateway, GatewayOptions } from "./gateway.ts";

/** The server's code is loaded only by the process that runs it. */
export const startGateway: typeof import("./gateway.ts").startGateway = async (broker, options) =>
  await (await import("./gateway.ts")).startGateway(broker, options);
