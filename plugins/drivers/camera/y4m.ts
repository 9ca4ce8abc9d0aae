/** Reads the YUV4MPEG2 that ffmpeg writes: a header line, and then a line and three planes for each frame. */
import type { Picture } from "../vision/picture.ts";

/** Returns the function to give the bytes to, in pieces of any size. */
export function y4mReader(onPicture: (picture: Picture) => void): (bytes: Uint8Array) => void {
  let width = 0, height = 0, line = "", filled = 0;
  let data: Uint8Array | undefined;
  return (bytes) => {
    for (let at = 0; at < bytes.length;) {
      if (data) {
        const piece = bytes.subarray(at, at + data.length - filled);
        data.set(piece, filled);
        at += piece.length;
        if ((filled += piece.length) < data.length) return;
        onPicture({ width, height, data });
        data = undefined;
      } else if (bytes[at++] !== 10) {
        line += String.fromCharCode(bytes[at - 1]!);
      } else {
        const size = /^YUV4MPEG2 W(\d+) H(\d+)/.exec(line);
        if (size) [width, height] = [Number(size[1]), Number(size[2])];
        else [data, filled] = [new Uint8Array(width * height * 1.5), 0];
        line = "";
      }
    }
  };
}
