/** Types for the part of the `x11` package that we use. It ships none. */
import type { Buffer } from "node:buffer";
import type { EventEmitter } from "node:events";
import type { Rect } from "../desktop/geometry.ts";

/** Returning true tells the package that an error has been dealt with. */
export type Reply<T> = (error: Error | null | undefined, result: T) => boolean;

export interface XEvent {
  name?: string;
  seq?: number;
  extension?: number;
  evtype?: number;
  deviceId?: number;
  detail?: number;
  valuators?: Record<number, number>;
}

export interface XScreen {
  root: number;
  root_depth: number;
  pixel_width: number;
  pixel_height: number;
}

export interface XDisplay {
  client: XClient;
  screen: XScreen[];
  min_keycode: number;
  max_keycode: number;
}

export interface XClient extends EventEmitter {
  screenNum: string | number;
  seq_num: number;
  atoms: Record<string, number>;
  replies: Record<number, [(body: Buffer) => unknown, Reply<never>]>;
  pack_stream: { put(request: Buffer): void; submit(expectsReply?: boolean): void; flush(): void };
  require(name: string, reply: Reply<never>): void;
  AllocID(): number;
  ReleaseID(id: number): void;
  InternAtom(onlyIfExists: boolean, name: string, reply: Reply<number>): void;
  GetInputFocus(reply: Reply<unknown>): void;
  QueryPointer(window: number, reply: Reply<{ rootX: number; rootY: number }>): void;
  GetGeometry(window: number, reply: Reply<{ width: number; height: number }>): void;
  GetKeyboardMapping(first: number, count: number, reply: Reply<number[][]>): void;
  ChangeKeyboardMapping(first: number, keysymsPerKeycode: number, keysyms: number[]): void;
  GetPointerMapping(reply: Reply<number[]>): void;
  SendClientMessage(to: number, about: number, type: number, format: 32, data: number[], eventMask?: number): void;
  CreateWindow(...idParentBoxBorderDepthClassVisualValues: [...number[], Record<string, number>]): void;
  ConfigureWindow(window: number, values: Record<string, number>): void;
  MapWindow(window: number): void;
  UnmapWindow(window: number): void;
  DestroyWindow(window: number): void;
  CreateGC(id: number, drawable: number, values: Record<string, number>): void;
  ChangeGC(id: number, values: Record<string, number>): void;
  FreeGC(id: number): void;
  CreatePixmap(id: number, drawable: number, depth: number, width: number, height: number): void;
  FreePixmap(id: number): void;
  PolyFillRectangle(drawable: number, gc: number, boxes: number[]): void;
  ChangeWindowAttributes(window: number, values: Record<string, number>): void;
  GetImage(...formatDrawableBoxPlanesReply: [...number[], Reply<{ data: Buffer }>]): void;
  GetProperty(...deleteWindowNameTypeRangeReply: [...number[], Reply<{ type: number; data: Buffer }>]): void;
  TranslateCoordinates(...fromToPointReply: [...number[], Reply<{ destX: number; destY: number }>]): void;
  ClearArea(window: number, x: number, y: number, width: number, height: number, exposures: number): void;
}

export interface XTest {
  majorOpcode: number;
  FakeInput(type: number, detail: number, delay: number, root: number, x: number, y: number): void;
  GrabControl(impervious: boolean): void;
}

export interface Xkb {
  UseCoreKbd: number;
  GetState(device: number, reply: Reply<{ group: number }>): void;
}

export interface Xinerama {
  QueryScreens(reply: Reply<Rect[]>): void;
}

export interface Shape {
  Kind: { Bounding: number; Input: number };
  Op: { Set: number; Union: number };
  Rectangles(operation: number, kind: number, window: number, x: number, y: number, boxes: number[][]): void;
}

export interface Fixes {
  HideCursor(window: number): void;
  ShowCursor(window: number): void;
}

export interface XDevice {
  deviceId: number;
  use: number;
  enabled: number;
  name: string;
  /** Only an axis has more than a type. */
  classes: { type: number; number: number; mode: number; min: number; max: number }[];
}

export interface XInput {
  majorOpcode: number;
  firstEvent: number;
  xi2: unknown;
  XIQueryDevice(device: number, reply: Reply<XDevice[]>): void;
  XISelectEvents(window: number, selection: { deviceId: number; mask: number }): void;
}

export interface Extensions {
  xinput: XInput;
  shape: Shape;
  fixes: Fixes;
  xtest: XTest;
  xkb: Xkb;
  xinerama: Xinerama;
}

export interface X11Package {
  parseDisplay(name: string): { host: string; displayNum: string | number };
  createClient(options: Record<string, unknown>, ready: (error: Error | undefined, display: XDisplay) => void): XClient;
}
