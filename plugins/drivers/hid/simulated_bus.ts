/**
 * HID devices played by other programs, in the folder that the host setting `hidSimulators` names. Each is a file
 * `NAME.json` with its ids, and a Unix socket `NAME.sock` that carries one report a line, in hex: `input 01ff` from the
 * device, `output 00ff` and `feature 00ff` to it.
 */
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { connect } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { z } from "zod";
import type { HidBus, HidDevice, HidInfo } from "./device.ts";

const Description = z.object({
  vendorId: z.number(),
  productId: z.number(),
  manufacturer: z.string().optional(),
  product: z.string().optional(),
  serialNumber: z.string().optional(),
  usagePage: z.number().optional(),
  usage: z.number().optional(),
  interface: z.number().optional(),
  descriptor: z.hex().optional(),
});

/** The devices in a folder. */
export function simulatedBus(folder: string): HidBus {
  const describe = async (path: string): Promise<z.infer<typeof Description>> =>
    Description.parse(JSON.parse(await Deno.readTextFile(`${path}.json`)));
  return {
    async list(): Promise<HidInfo[]> {
      const names = (await Array.fromAsync(Deno.readDir(folder))).map((entry) => entry.name).sort();
      const paths = names.filter((name) => name.endsWith(".json")).map((name) => join(folder, name.slice(0, -5)));
      const found = await Promise.allSettled(paths.map(async (path) => ({ ...await describe(path), path })));
      return found.flatMap((result) => result.status === "fulfilled" ? [result.value] : []);
    },

    async open(info, events): Promise<HidDevice> {
      const { descriptor } = await describe(info.path);
      const socket = connect(`${info.path}.sock`);
      await once(socket, "connect");
      const closed = new Promise<void>((resolve) => socket.on("close", resolve));
      socket.on("close", events.onBroken);
      createInterface({ input: socket }).on("error", events.onBroken).on("line", (line) => {
        if (line.startsWith("input ")) events.onReport(Uint8Array.from(Buffer.from(line.slice(6), "hex")));
      });
      const sender = (kind: string) => (report: Uint8Array): Promise<void> =>
        new Promise((resolve, reject) => {
          socket.write(
            `${kind} ${Buffer.from(report).toString("hex")}\n`,
            (error) => error ? reject(error) : resolve(),
          );
        });
      return {
        info,
        descriptor: descriptor === undefined ? undefined : Uint8Array.from(Buffer.from(descriptor, "hex")),
        write: sender("output"),
        setFeature: sender("feature"),
        close(): Promise<void> {
          socket.end(() => socket.destroy());
          return closed;
        },
      };
    },
  };
}
