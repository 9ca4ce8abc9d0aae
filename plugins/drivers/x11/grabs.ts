/** The XInput 2 requests that take a device's events away from other programs. The `x11` package lacks them. */
import { Buffer } from "node:buffer";
import type { XConnection } from "./connection.ts";
import type { XInput } from "./protocol.ts";

// From X11/extensions/XI2.h and XI2proto.h.
const [GRAB, UNGRAB, PASSIVE_GRAB, PASSIVE_UNGRAB] = [51, 52, 54, 55];
const [BY_KEYCODE, ASYNC, ANY_MODIFIERS] = [1, 1, 0x80000000];
export const ANY_KEYCODE = 0;

/** All of these take a physical device, which is detached from the pointer or keyboard that programs see meanwhile. */
export class Grabs {
  /** `events` is the mask of what a grab delivers. */
  constructor(private readonly connection: XConnection, private readonly xi: XInput, private readonly events: number) {}

  /** False if another program has the device. */
  device(device: number): Promise<boolean> {
    const request = this.#request(GRAB, 28);
    request.writeUInt32LE(this.connection.root, 4);
    request.writeUInt16LE(device, 16);
    request.set([ASYNC, ASYNC, 0, 0, 1], 18);
    request.writeUInt32LE(this.events, 24);
    return this.#succeeds(request);
  }

  /** Ends a grab of the device, also one that a key began. */
  releaseDevice(device: number): void {
    const request = this.#request(UNGRAB, 12);
    request.writeUInt16LE(device, 8);
    this.connection.send(request);
  }

  /** Grabs the device each time the key goes down. False if another program does so already. */
  key(device: number, keycode: number): Promise<boolean> {
    const request = this.#request(PASSIVE_GRAB, 40);
    request.writeUInt32LE(this.connection.root, 8);
    request.writeUInt32LE(keycode, 16);
    request.writeUInt16LE(device, 20);
    request.set([1, 0, 1, 0, BY_KEYCODE, ASYNC, ASYNC], 22);
    request.writeUInt32LE(this.events, 32);
    request.writeUInt32LE(ANY_MODIFIERS, 36);
    return this.#succeeds(request);
  }

  releaseKey(device: number, keycode: number): void {
    const request = this.#request(PASSIVE_UNGRAB, 24);
    request.writeUInt32LE(this.connection.root, 4);
    request.writeUInt32LE(keycode, 8);
    request.writeUInt16LE(device, 12);
    request.set([1, 0, BY_KEYCODE], 14);
    request.writeUInt32LE(ANY_MODIFIERS, 20);
    this.connection.send(request);
  }

  #request(minor: number, length: number): Buffer {
    const request = Buffer.alloc(length);
    request.set([this.xi.majorOpcode, minor, length / 4]);
    return request;
  }

  /** Both replies begin with 0 on success. An error means that the device has gone, and has nothing to swallow. */
  #succeeds(request: Buffer): Promise<boolean> {
    return this.connection.ask<Buffer>((reply) => this.connection.send(request, reply))
      .then((body) => body[0] === 0, () => true);
  }
}
