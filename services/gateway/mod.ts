/** What other services may use of the gateway. */
export { type Gateway, type GatewayOptions, startGateway } from "./gateway.ts";
export { builtPages } from "./page_build.ts";
