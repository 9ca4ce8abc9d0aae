/** Reads the graph out of a TensorFlow Lite file. Field numbers are those of TensorFlow's `schema.fbs`. */

export interface TfliteTensor {
  shape: number[];
  /** The values of a constant. */
  values?: Float32Array | Int32Array;
}

export interface TfliteOperator {
  /** A `BuiltinOperator`. */
  code: number;
  inputs: number[];
  output: number;
  /** A field of the operator's options table. One that is left out is 0. */
  option(field: number, type: "byte" | "int"): number;
}

export interface TfliteGraph {
  tensors: TfliteTensor[];
  operators: TfliteOperator[];
  input: number;
  outputs: number[];
}

/** The first subgraph of a model. Half-precision constants come out as single precision. */
export function readTflite(bytes: Uint8Array): TfliteGraph {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const model = new Table(view, view.getUint32(0, true));
  const codes = model.tables(1).map((code) => Math.max(code.scalar(0, "byte"), code.scalar(3, "int")));
  const buffers = model.tables(4);
  const graph = model.tables(2)[0]!;
  return {
    tensors: graph.tables(0).map((tensor) => ({
      shape: tensor.integers(0),
      values: constant(tensor.scalar(1, "byte"), buffers[tensor.scalar(2, "int")]!.copyOfBytes(0)),
    })),
    operators: graph.tables(3).map((operator) => ({
      code: codes[operator.scalar(0, "int")]!,
      inputs: operator.integers(1),
      output: operator.integers(2)[0]!,
      option: (field, type) => operator.table(4)?.scalar(field, type) ?? 0,
    })),
    input: graph.integers(1)[0]!,
    outputs: graph.integers(2),
  };
}

function constant(type: number, data: ArrayBuffer): TfliteTensor["values"] {
  if (data.byteLength === 0) return undefined;
  if (type === 0) return new Float32Array(data);
  if (type === 1) return new Float32Array(new Float16Array(data));
  if (type === 2) return new Int32Array(data);
  throw new Error(`The network has a tensor of type ${type}, which is not supported.`);
}

/** A FlatBuffers table. */
class Table {
  constructor(private readonly view: DataView, private readonly at: number) {}

  scalar(field: number, type: "byte" | "int"): number {
    const at = this.#field(field);
    return !at ? 0 : type === "byte" ? this.view.getInt8(at) : this.view.getInt32(at, true);
  }

  table(field: number): Table | undefined {
    const at = this.#field(field);
    return at ? new Table(this.view, this.#follow(at)) : undefined;
  }

  tables(field: number): Table[] {
    const { start, length } = this.#vector(field);
    return Array.from({ length }, (_, index) => new Table(this.view, this.#follow(start + 4 * index)));
  }

  integers(field: number): number[] {
    const { start, length } = this.#vector(field);
    return Array.from({ length }, (_, index) => this.view.getInt32(start + 4 * index, true));
  }

  copyOfBytes(field: number): ArrayBuffer {
    const { start, length } = this.#vector(field);
    return new Uint8Array(this.view.buffer, this.view.byteOffset + start, length).slice().buffer;
  }

  #field(field: number): number {
    const vtable = this.at - this.view.getInt32(this.at, true);
    const slot = 4 + 2 * field;
    const offset = slot < this.view.getUint16(vtable, true) ? this.view.getUint16(vtable + slot, true) : 0;
    return offset && this.at + offset;
  }

  #follow(at: number): number {
    return at + this.view.getUint32(at, true);
  }

  #vector(field: number): { start: number; length: number } {
    const at = this.#field(field);
    if (!at) return { start: 0, length: 0 };
    return { start: this.#follow(at) + 4, length: this.view.getUint32(this.#follow(at), true) };
  }
}
