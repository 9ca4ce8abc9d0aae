/** Options that several commands share. */
import { InvalidArgumentError, Option } from "commander";
import { readNumber } from "../../models/property_values.ts";

export const dataOption = (): Option =>
  fromEnvironment(new Option("--data <dir>", "the data folder, with models/ and data/ (default: ~/.ablemesh)"));

export const brokerOption = (): Option =>
  unlessEmpty("NATS_URL", new Option("--broker <url>", "the broker, as nats://USER:PASSWORD@HOST:PORT"));

export const portOption = (): Option =>
  new Option("--port <port>", "the gateway's port; 0 takes a free one").default(8081).argParser(wholeNumber(65535));

export const isolateOption = (): Option => new Option("--isolate", "give every plugin its own process");

export const cameraOption = (): Option =>
  fromEnvironment(new Option("--camera <source>", "a camera device, a stream URL, a video file, or browser"));

/** Reads `--some-name` from `ABLEMESH_SOME_NAME`. */
export function fromEnvironment(option: Option): Option {
  return unlessEmpty(`ABLEMESH_${option.name().replaceAll("-", "_").toUpperCase()}`, option);
}

/** Compose and scripts pass a variable that is not set as an empty one. */
function unlessEmpty(variable: string, option: Option): Option {
  return Deno.env.get(variable) === "" ? option : option.env(variable);
}

export function wholeNumber(most: number): (text: string) => number {
  return (text) => {
    const number = readNumber(text);
    if (number !== undefined && Number.isInteger(number) && number >= 0 && number <= most) return number;
    throw new InvalidArgumentError(`Use a whole number from 0 to ${most}.`);
  };
}
