/** A message of a component's byte stream on the WebSocket between a page and the gateway, in either direction. */

export interface StreamFrame {
  component: string;
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** Two bytes for the length of the header, the header as JSON, and then the bytes. */
export function writeStreamFrame(component: string, name: string, bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const header = new TextEncoder().encode(JSON.stringify({ component, name }));
  const frame = new Uint8Array(2 + header.length + bytes.length);
  new DataView(frame.buffer).setUint16(0, header.length);
  frame.set(header, 2);
  frame.set(bytes, 2 + header.length);
  return frame;
}

/** Throws if the header is cut short or is not JSON. */
export function readStreamFrame(frame: ArrayBuffer): StreamFrame {
  const length = new DataView(frame).getUint16(0);
  const { component, name } = JSON.parse(new TextDecoder().decode(new Uint8Array(frame, 2, length)));
  return { component, name, bytes: new Uint8Array(frame, 2 + length) };
}
