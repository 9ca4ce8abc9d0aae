/** MediaPipe's face detector (BlazeFace) and 468-point face mesh, run by ONNX Runtime. */
import { createRequire } from "node:module";
import type { InferenceSession } from "onnxruntime-node";
import { messageOf, quoted } from "../../../models/refusal.ts";
import { onnxFromTflite } from "./onnx_from_tflite.ts";
import { cropPlanes, distance, type Picture, type Region } from "./picture.ts";
import { fieldValues } from "./protobuf.ts";
import { readTflite } from "./tflite.ts";

/** x, y and z of 468 points, in pixels. z grows away from the camera. */
export type Landmarks = Float32Array;

/** A point of the average face that expressions hardly move. In millimetres, with the axes of `Landmarks`. */
export interface RigidPoint {
  landmark: number;
  weight: number;
  position: [number, number, number];
}

export interface FaceNetworks {
  /** The execution provider in use. */
  provider: string;
  /** Why that is not the one asked for. */
  warning?: string;
  rigidPoints: RigidPoint[];
  /** For each face in the picture, the region to give to `landmarks`. */
  detect(picture: Picture): Promise<Region[]>;
  /** Undefined if the region holds no face. */
  landmarks(picture: Picture, region: Region): Promise<Landmarks | undefined>;
}

/** Where each file lies in the archive of the pinned package, as its loader script lists them. */
const ARCHIVE = "@mediapipe/face_mesh/face_mesh_solution_packed_assets.data";
const MESH = [2495952, 3737848], GEOMETRY = [3737848, 3757224], DETECTOR = [3757224, 3986256];
const DETECTOR_SIDE = 128, MESH_SIDE = 192;
const PROVIDERS = ["cpu", "cuda", "tensorrt", "dml", "coreml"];
/** The mesh was trained on crops this much larger than the face. */
export const MARGIN = 1.5;

const loaded = new Map<string, Promise<FaceNetworks>>();

/** The networks, loaded once in a process. A provider that cannot be used gives the CPU and a warning. */
export function faceNetworks(provider = "cpu"): Promise<FaceNetworks> {
  provider = provider.trim().toLowerCase();
  if (!loaded.has(provider)) {
    const networks = load(provider).catch(async (error) => {
      loaded.delete(provider);
      if (provider === "cpu") throw error;
      const cause = messageOf(error).split("\n")[0]!.slice(0, 300);
      return {
        ...await faceNetworks(),
        warning: `Tracking on the CPU, as ${quoted(provider)} cannot be used: ${cause}`,
      };
    });
    loaded.set(provider, networks);
  }
  return loaded.get(provider)!;
}

/** ONNX Runtime with its telemetry off. Nothing else may import it: it reads the variable as it loads. */
function onnxRuntime(): Promise<typeof import("onnxruntime-node")> {
  Deno.env.set("ORT_DISABLE_TELEMETRY", "1");
  return import("onnxruntime-node");
}

async function load(provider: string): Promise<FaceNetworks> {
  if (!PROVIDERS.includes(provider)) {
    throw new Error(`ABLEMESH_VISION_PROVIDER must be one of ${PROVIDERS.join(", ")}.`);
  }
  const { InferenceSession, Tensor } = await onnxRuntime();
  const archive = await Deno.readFile(createRequire(import.meta.url).resolve(ARCHIVE));
  const options: InferenceSession.SessionOptions = {
    executionProviders: [provider],
    intraOpNumThreads: 1,
    interOpNumThreads: 1,
    logSeverityLevel: 3,
  };
  const network = async (span: number[], side: number, black: number): Promise<Network> => {
    const session = await InferenceSession.create(onnxFromTflite(readTflite(archive.subarray(...span))), options);
    // A GPU may accept a network and then fail to run it, or take seconds over the first picture.
    await session.run({ picture: new Tensor("float32", new Float32Array(3 * side * side), [1, 3, side, side]) });
    // Trackers share the session, and a run reads its input only after a turn of the event loop.
    const spare: Float32Array[] = [];
    return async (picture, region) => {
      const planes = spare.pop() ?? new Float32Array(3 * side * side);
      cropPlanes(picture, region, planes, black);
      const { output0, output1 } = await session.run({ picture: new Tensor("float32", planes, [1, 3, side, side]) });
      spare.push(planes);
      return { values: output0!.data as Float32Array, logits: output1!.data as Float32Array };
    };
  };
  const detector = await network(DETECTOR, DETECTOR_SIDE, -1);
  const mesh = await network(MESH, MESH_SIDE, 0);
  return {
    provider,
    rigidPoints: rigidPoints(archive.subarray(...GEOMETRY)),
    detect: (picture) => detect(detector, picture),
    landmarks: (picture, region) => landmarks(mesh, picture, region),
  };
}

type Network = (picture: Picture, region: Region) => Promise<{ values: Float32Array; logits: Float32Array }>;

async function detect(detector: Network, picture: Picture): Promise<Region[]> {
  const { width, height } = picture;
  const side = Math.max(width, height), scale = side / DETECTOR_SIDE;
  const { values, logits } = await detector(picture, { x: width / 2, y: height / 2, size: side, angle: 0 });
  const likely = [...logits.keys()].filter((anchor) => logits[anchor]! > 0).sort((a, b) => logits[b]! - logits[a]!);
  const faces: Region[] = [];
  for (const anchor of likely) {
    // Two anchors in each cell of a 16 by 16 grid, then six in each cell of an 8 by 8 grid.
    const [cells, cell] = anchor < 512 ? [16, anchor >> 1] : [8, Math.floor((anchor - 512) / 6)];
    const at = (field: number): number => values[anchor * 16 + field]!;
    const face = {
      x: ((cell % cells + 0.5) / cells - 0.5) * side + at(0) * scale + width / 2,
      y: ((Math.floor(cell / cells) + 0.5) / cells - 0.5) * side + at(1) * scale + height / 2,
      size: at(2) * scale * MARGIN,
      angle: Math.atan2(at(7) - at(5), at(6) - at(4)),
    };
    if (faces.every((other) => distance(face, other) > other.size / 3)) faces.push(face);
  }
  return faces;
}

async function landmarks(mesh: Network, picture: Picture, region: Region): Promise<Landmarks | undefined> {
  const { values, logits } = await mesh(picture, region);
  if (!(logits[0]! > 0)) return undefined;
  const scale = region.size / MESH_SIDE, cos = Math.cos(region.angle) * scale, sin = Math.sin(region.angle) * scale;
  for (let at = 0; at < values.length; at += 3) {
    const x = values[at]! - MESH_SIDE / 2, y = values[at + 1]! - MESH_SIDE / 2;
    values[at] = region.x + x * cos - y * sin;
    values[at + 1] = region.y + x * sin + y * cos;
    values[at + 2]! *= scale;
  }
  return values;
}

/** The file holds a mesh of five numbers a vertex, in centimetres with y up and z forward, and weighted landmarks. */
function rigidPoints(geometry: Uint8Array): RigidPoint[] {
  const vertices = fieldValues<number>(fieldValues<Uint8Array>(geometry, 1)[0]!, 3);
  return fieldValues<Uint8Array>(geometry, 2).map((entry) => {
    const landmark = fieldValues<number>(entry, 1)[0]!;
    const [x, y, z] = vertices.slice(landmark * 5) as [number, number, number];
    return { landmark, weight: fieldValues<number>(entry, 2)[0]!, position: [10 * x, -10 * y, -10 * z] };
  });
}
