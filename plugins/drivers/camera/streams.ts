/**
 * What a tracker, its Camera companion and the pages that show them send each other.
 *
 * | Stream | From | To | Content |
 * |---|---|---|---|
 * | `wanted` | tracker | camera | A `Request` for one frame, so that none can pile up on the way |
 * | `frames` | camera | tracker | A `Frame` |
 * | `camera` | camera | tracker | A `CameraState` as JSON, on each change and every second |
 * | `browser` | page | camera | 4 bytes that name the page, 1 that is 1 while it is hidden, and a JPEG or nothing |
 * | `viewer` | page | tracker | Nothing, every second while the picture is looked at |
 * | `preview` | tracker | page | A JPEG |
 */
import { z } from "zod";
import { packPlanes, type Picture, pictureFromJpeg, unpackPlanes } from "../vision/picture.ts";

export const cameraState = z.object({
  /** Why there are no pictures. Empty while there are. */
  problem: z.string(),
  fromBrowser: z.boolean(),
});
export type CameraState = z.infer<typeof cameraState>;

/** A number from 0 to 255, which the frame repeats, and the name of the tracker's host. */
export type Request = Uint8Array;

/** The request's number, a byte for the format, two each for the width and height of raw planes, and the picture. */
export type Frame = Uint8Array;

const RAW = 0, PACKED = 1, JPEG = 2, HEADER = 6;

export function requestOf(number: number, host: string): Request {
  return Uint8Array.of(number, ...new TextEncoder().encode(host));
}

/** The answer to a request, from a picture or a JPEG on the host that is named. */
export async function frameFor(request: Request, picture: Picture | Uint8Array, host: string): Promise<Frame> {
  // Raw planes cost the least time, but at 110 Mbit/s they are for one machine only.
  const isRemote = new TextDecoder().decode(request.subarray(1)) !== host;
  const [format, content, width, height] = picture instanceof Uint8Array
    ? [JPEG, picture, 0, 0]
    : isRemote
    ? [PACKED, await packPlanes(picture), 0, 0]
    : [RAW, picture.data, picture.width, picture.height];
  const frame = new Uint8Array(HEADER + content.length);
  frame.set([request[0]!, format, width >> 8, width, height >> 8, height]);
  frame.set(content, HEADER);
  return frame;
}

/** It throws if the frame is damaged. */
export async function pictureOfFrame(frame: Frame): Promise<Picture> {
  const data = frame.subarray(HEADER), width = frame[2]! << 8 | frame[3]!, height = frame[4]! << 8 | frame[5]!;
  const decode = frame[1] === JPEG ? pictureFromJpeg : unpackPlanes;
  const picture = frame[1] === RAW ? { width, height, data } : await decode(data);
  const isWhole = picture.width % 2 === 0 && picture.height % 2 === 0 && picture.data.length > 0 &&
    picture.data.length === picture.width * picture.height * 1.5;
  if (!isWhole) throw new Error("its length does not fit its size");
  return picture;
}
