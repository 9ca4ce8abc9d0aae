/** Converts the face networks to ONNX. Field numbers are those of `onnx.proto`. */
import { encodeMessage, type Field } from "./protobuf.ts";
import type { TfliteGraph, TfliteOperator } from "./tflite.ts";

const OPERATORS = {
  add: 0,
  concatenation: 2,
  convolution: 3,
  depthwise: 4,
  dequantize: 6,
  maxPool: 17,
  relu: 19,
  reshape: 22,
  pad: 34,
  prelu: 54,
} as const;
const FLOAT = 1, INT64 = 7;

/**
 * An ONNX model with the input `picture` and the outputs `output0`, `output1` and so on. TensorFlow Lite puts channels
 * last and ONNX puts them first, so the input is three planes.
 */
export function onnxFromTflite({ tensors, operators, input, outputs }: TfliteGraph): Uint8Array {
  const graph: Field[] = [[2, "face"]];
  let made = 0;
  const name = (tensor: number): string =>
    tensor === input ? "picture" : outputs.includes(tensor) ? `output${outputs.indexOf(tensor)}` : `tensor${tensor}`;
  const constant = (shape: number[], values: Float32Array | BigInt64Array): string => {
    const type = values instanceof Float32Array ? FLOAT : INT64;
    const dimensions = shape.map((size): Field => [1, size]);
    graph.push([5, encodeMessage(...dimensions, [2, type], [8, `made${++made}`], [9, new Uint8Array(values.buffer)])]);
    return `made${made}`;
  };
  const list = (values: number[]): string => constant([values.length], BigInt64Array.from(values, BigInt));
  const floats = (tensor: number): Float32Array => tensors[tensor]!.values as Float32Array;
  const node = (type: string, from: string[], attributes: Attributes = {}, to = `made${++made}`): string => {
    const sources = from.map((source): Field => [1, source]);
    graph.push([1, encodeMessage(...sources, [2, to], [4, type], ...Object.entries(attributes).map(attribute))]);
    return to;
  };
  const window = ({ inputs, option }: TfliteOperator, kernel: number[]): Attributes => {
    const strides = [option(2, "int"), option(1, "int")];
    const padding = kernel.map((size, axis) => {
      const length = tensors[inputs[0]!]!.shape[axis + 1]!, stride = strides[axis]!;
      const same = option(0, "byte") === 0;
      return same ? Math.max(0, (Math.ceil(length / stride) - 1) * stride + size - length) : 0;
    });
    const pads = [...padding.map((total) => total >> 1), ...padding.map((total) => total - (total >> 1))];
    return { kernel_shape: kernel, strides, pads };
  };

  for (const operator of operators) {
    const { code, inputs, output, option } = operator;
    const [first, second, third] = inputs as [number, number, number];
    const from = name(first), to = name(output);
    switch (code) {
      case OPERATORS.dequantize:
        tensors[output]!.values = tensors[first]!.values;
        break;
      case OPERATORS.convolution:
      case OPERATORS.depthwise: {
        const [count, height, width, channels] = tensors[second]!.shape as [number, number, number, number];
        const depthwise = code === OPERATORS.depthwise;
        const shape = depthwise ? [channels, 1, height, width] : [count, channels, height, width];
        const weights = constant(shape, channelsFirst(floats(second), height * width, channels));
        const attributes = { ...window(operator, [height, width]), group: depthwise ? channels : 1 };
        node("Conv", [from, weights, constant([shape[0]!], floats(third))], attributes, to);
        break;
      }
      case OPERATORS.maxPool:
        node("MaxPool", [from], window(operator, [option(4, "int"), option(3, "int")]), to);
        break;
      case OPERATORS.add:
        node("Add", [from, name(second)], {}, to);
        break;
      case OPERATORS.relu:
        node("Relu", [from], {}, to);
        break;
      // ONNX Runtime keeps convolutions in a blocked layout, and leaves it for each PRelu and Pad, which takes longer
      // than all the arithmetic. So both are written as convolutions.
      case OPERATORS.prelu: {
        const slopes = floats(second), group = slopes.length;
        const scaled = (source: string, factors: Float32Array): string =>
          node("Conv", [source, constant([group, 1, 1, 1], factors)], { group });
        node("Add", [scaled(from, slopes), scaled(node("Relu", [from]), slopes.map((slope) => 1 - slope))], {}, to);
        break;
      }
      case OPERATORS.pad: {
        // These networks only ever append channels of zeros.
        const before = tensors[first]!.shape[3]!, after = tensors[output]!.shape[3]!;
        const identity = new Float32Array(after * before);
        for (let channel = 0; channel < before; channel++) identity[channel * before + channel] = 1;
        node("Conv", [from, constant([after, before, 1, 1], identity)], {}, to);
        break;
      }
      case OPERATORS.reshape:
        node("Reshape", [node("Transpose", [from], { perm: [0, 2, 3, 1] }), list(tensors[output]!.shape)], {}, to);
        break;
      case OPERATORS.concatenation:
        node("Concat", inputs.map(name), { axis: option(0, "int") }, to);
        break;
      default:
        throw new Error(`The network uses operator ${code}, which is not supported.`);
    }
  }

  const [, height, width, channels] = tensors[input]!.shape;
  graph.push([11, declaration("picture", [1, channels!, height!, width!])]);
  for (const output of outputs) graph.push([12, declaration(name(output))]);
  return encodeMessage([1, 8], [7, encodeMessage(...graph)], [8, encodeMessage([2, 13])]);
}

type Attributes = Record<string, number | number[]>;

function attribute([name, value]: [string, number | number[]]): Field {
  if (typeof value === "number") return [5, encodeMessage([1, name], [3, value], [20, 2])];
  return [5, encodeMessage([1, name], ...value.map((item): Field => [8, item]), [20, 7])];
}

function declaration(name: string, shape?: number[]): Uint8Array {
  const sizes: Field[] = shape
    ? [[2, encodeMessage(...shape.map((size): Field => [1, encodeMessage([1, size])]))]]
    : [];
  return encodeMessage([1, name], [2, encodeMessage([1, encodeMessage([1, FLOAT], ...sizes)])]);
}

function channelsFirst(values: Float32Array, area: number, channels: number): Float32Array {
  return values.map((_, index) => {
    const within = index % (area * channels);
    return values[index - within + within % area * channels + Math.floor(within / area)]!;
  });
}
