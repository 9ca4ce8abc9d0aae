/** What other services may use of the keeper. */
export { Keeper, type KeeperOptions } from "./keeper.ts";
