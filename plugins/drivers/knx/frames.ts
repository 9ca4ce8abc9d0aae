/** KNXnet/IP frames, built and parsed by knxultimate. */
import { Buffer } from "node:buffer";
import { createRequire } from "node:module";
import type * as Knx from "knxultimate";
import type { Endpoint } from "../network/endpoint.ts";
import type { Payload } from "./datapoints.ts";

export interface Telegram {
  kind: "read" | "response" | "write";
  address: number;
  payload: Payload;
}

export const SERVICE = {
  connectResponse: 0x206,
  stateResponse: 0x208,
  disconnectRequest: 0x209,
  disconnectResponse: 0x20a,
  tunnelRequest: 0x420,
  tunnelAck: 0x421,
} as const;

export interface Frame {
  service: number;
  channel: number;
  /** 0 if all is well. */
  status: number;
  sequence: number;
  /** Where the gateway wants telegrams. */
  dataEndpoint?: Endpoint;
  /** A group telegram from the bus. */
  telegram?: Telegram;
  /** Whether the bus took the telegram that we sent last. */
  confirmed?: boolean;
}

// The package's index also loads its secure, serial and server parts, and leaves out two classes that are needed here.
const require = createRequire(import.meta.url);
const part = (name: string): unknown => require(`knxultimate/build/protocol/${name}.js`).default;
type RequestParts = Parameters<typeof Knx.KNXProtocol.newKNXTunnelingRequest>;
const Protocol = part("KNXProtocol") as typeof Knx.KNXProtocol;
const Hpai = part("HPAI") as typeof Knx.HPAI;
const Address = part("KNXAddress") as typeof Knx.KNXAddress;
const Data = part("KNXDataBuffer") as typeof Knx.KNXDataBuffer;
const TunnelCri = part("TunnelCRI") as new (layer: number) => Parameters<typeof Protocol.newKNXConnectRequest>[0];
const Cemi = part("cEMI/CEMIFactory") as {
  newLDataRequestMessage(kind: string, from: Knx.KNXAddress, to: Knx.KNXAddress, data: unknown): RequestParts[2];
};

const LINK_LAYER = 2;
const [CONFIRMATION, INDICATION] = [0x2e, 0x29];
const [INDIVIDUAL, GROUP] = [0, 1];

/** With no address in it, the gateway answers to wherever the frame came from, which is what gets through NAT. */
function replyTo(endpoint?: Endpoint): Knx.HPAI {
  return endpoint ? new Hpai(endpoint.host, endpoint.port) : Hpai.NULLHPAI;
}

export const frames = {
  connect: (local?: Endpoint): Uint8Array =>
    Protocol.newKNXConnectRequest(new TunnelCri(LINK_LAYER), replyTo(local), replyTo(local)).toBuffer(),
  state: (channel: number, local?: Endpoint): Uint8Array =>
    Protocol.newKNXConnectionStateRequest(channel, replyTo(local)).toBuffer(),
  disconnect: (channel: number, local?: Endpoint): Uint8Array =>
    Protocol.newKNXDisconnectRequest(channel, replyTo(local)).toBuffer(),
  disconnected: (channel: number): Uint8Array => Protocol.newKNXDisconnectResponse(channel, 0).toBuffer(),
  ack: (channel: number, sequence: number): Uint8Array => Protocol.newKNXTunnelingACK(channel, sequence, 0).toBuffer(),
  telegram(channel: number, sequence: number, { kind, address, payload }: Telegram): Uint8Array {
    const short = typeof payload === "number";
    const info = { id: "", value: "", type: { type: short }, bind: null, read: () => null, write: null };
    const data = kind === "read" ? null : new Data(Buffer.from(short ? [payload] : payload), info);
    // The gateway puts the tunnel's own address in place of the source 0.0.0.
    const message = Cemi.newLDataRequestMessage(kind, new Address(0, INDIVIDUAL), new Address(address, GROUP), data);
    message.control.ack = 0;
    return Protocol.newKNXTunnelingRequest(channel, sequence, message).toBuffer();
  },
};

/** Undefined for what is no frame. A tunnel request always gives one, because it must be acknowledged. */
export function readFrame(bytes: Buffer): Frame | undefined {
  if (bytes.length < 8 || bytes.readUInt16BE(0) !== 0x0610 || bytes.readUInt16BE(4) !== bytes.length) return undefined;
  const service = bytes.readUInt16BE(2);
  const tunnelling = service === SERVICE.tunnelRequest || service === SERVICE.tunnelAck;
  const [channel = 0, sequence = 0, status = 0] = tunnelling ? bytes.subarray(7) : [bytes[6], 0, bytes[7]];
  const frame: Frame = { service, channel, sequence, status };
  if (service === SERVICE.tunnelRequest ? !isWholeTelegram(bytes.subarray(10)) : service !== SERVICE.connectResponse) {
    return frame;
  }
  try {
    const { knxMessage } = Protocol.parseMessage(bytes);
    if (service === SERVICE.connectResponse) {
      const { hpai } = knxMessage as Knx.KNXConnectResponse;
      if (hpai?.port && hpai.host !== "0.0.0.0") frame.dataEndpoint = { host: hpai.host, port: hpai.port };
    } else if (service === SERVICE.tunnelRequest) {
      const { msgCode, control, dstAddress, npdu } = (knxMessage as Knx.KNXTunnelingRequest).cEMIMessage;
      const kind = (["read", "response", "write"] as const)[npdu.action];
      if (msgCode === CONFIRMATION) frame.confirmed = !control.error;
      if (msgCode === INDICATION && kind && control.addressType === GROUP) {
        const payload = npdu.dataBuffer ? Uint8Array.from(npdu.dataValue) : npdu.dataValue[0]!;
        frame.telegram = { kind, address: dstAddress.get(), payload };
      }
    }
  } catch {
    // Some other kind of message, which is no concern of a group client.
  }
  return frame;
}

/** The library reads a telegram that was cut short as one with a smaller value. */
function isWholeTelegram(cemi: Uint8Array): boolean {
  const lengthAt = 8 + (cemi[1] ?? 0);
  const length = cemi[lengthAt] ?? 0;
  return [CONFIRMATION, INDICATION].includes(cemi[0]!) && length > 0 && cemi.length === lengthAt + 2 + length;
}
