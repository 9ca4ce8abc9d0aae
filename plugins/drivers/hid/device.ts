/** What real and simulated HID devices have in common. */

export interface HidInfo {
  /** Tells devices apart while they are plugged in. */
  path: string;
  vendorId: number;
  productId: number;
  manufacturer?: string;
  product?: string;
  serialNumber?: string;
  usagePage?: number;
  usage?: number;
  interface?: number;
}

export interface HidEvents {
  /** An input report. It starts with its report id only if the device numbers its reports. */
  onReport(report: Uint8Array): void;
  /** The device has gone. It must still be closed. */
  onBroken(): void;
}

/** In all that is written, the first byte is the report id, or 0 if the device does not number its reports. */
export interface HidDevice {
  readonly info: HidInfo;
  /** The report descriptor. Only Linux gives it. */
  readonly descriptor: Uint8Array | undefined;
  write(report: Uint8Array): Promise<void>;
  setFeature(report: Uint8Array): Promise<void>;
  /** Waits for what was written. */
  close(): Promise<void>;
}

export interface HidBus {
  list(): Promise<HidInfo[]>;
  /** No event comes before the caller has the device. */
  open(info: HidInfo, events: HidEvents): Promise<HidDevice>;
}
