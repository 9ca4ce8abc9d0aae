/** Options that several commands share. */
import { InvalidArgumentError, Option } from "commander";
import { readNumber } from "../../models/property_values.ts";

export const dataOption = (): Option =>
  new Option("--data <dir>", "the data folder, with models/ and data/ (default: ~/.ablemesh)").env("ABLEMESH_DATA");

export const brokerOption = (): Option =>
  new Option("--broker <url>", "the broker, as nats://USER:PASSWORD@HOST:PORT").env("NATS_URL");

export const portOption = (): Option =>
  new Option("--port <port>", "the gateway's port; 0 takes a free one").default(8081).argParser(wholeNumber(65535));

export const isolateOption = (): Option => new Option("--isolate", "give every plugin its own process");

export const cameraOption = (): Option =>
  new Option("--camera <source>", "a camera device, a stream URL, a video file, or browser").env("ABLEMESH_CAMERA");

/** Reads `--some-name` from `ABLEMESH_SOME_NAME`, unless that is empty, which is how Compose passes an unset one. */
export function fromEnvironment(option: Option): Option {
  const variable = `ABLEMESH_${option.name().replaceAll("-", "_").toUpperCase()}`;
  return Deno.env.get(variable) === "" ? option : option.env(variable);
}

export function wholeNumber(most: number): (text: string) => number {
  return (text) => {
    const number = readNumber(text);
    if (number !== undefined && Number.isInteger(number) && number >= 0 && number <= most) return number;
    throw new InvalidArgumentError(`Use a whole number from 0 to ${most}.`);
  };
}
