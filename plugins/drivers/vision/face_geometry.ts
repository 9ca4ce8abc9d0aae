/** What the 468 landmarks say about a face. */
import { type Landmarks, MARGIN, type RigidPoint } from "./face_networks.ts";
import type { Picture, Point, Region } from "./picture.ts";

/** Right and left are the person's own. */
export interface Pose {
  /** Degrees that the head is turned to the right. */
  yaw: number;
  /** Degrees that it is tipped down. */
  pitch: number;
  /** Degrees that it leans to the right shoulder. */
  roll: number;
  /** Millimetres right of the camera's axis, above it, and away from the camera, for an average face and webcam. */
  x: number;
  y: number;
  z: number;
}

/** Distances on the face, as shares of the distance between the outer corners of the eyes. */
export interface Expression {
  /** Between the lips. */
  mouth: number;
  /** From the corners of each eye up to its brow. */
  leftBrow: number;
  rightBrow: number;
  /** Between the corners of the mouth. */
  mouthWidth: number;
}

export interface Geometry {
  pose: Pose;
  expression: Expression;
  /** The distance between the outer corners of the eyes in pixels, if the head faced the camera. */
  span: number;
  /** The smallest upright rectangle around the face. */
  box: { left: number; top: number; right: number; bottom: number };
  /** Where to look for the face in the next picture. */
  region: Region;
}

type Vector = [number, number, number];

/** The average face's distance between the outer corners of the eyes. */
const SPAN_MM = 89;
/** The focal length of a webcam that sees 60 degrees across, in picture widths. */
const FOCAL_LENGTH = 0.866;
const DEGREES = 180 / Math.PI;

/** The mean position of some landmarks. */
export function centreOf(landmarks: Landmarks, indices: number[]): Point {
  const [x, y] = mean(landmarks, indices);
  return { x, y };
}

export function measureFace(landmarks: Landmarks, rigid: RigidPoint[], { width, height }: Picture): Geometry {
  const { across, down, scale, centre } = fit(landmarks, rigid);
  const span = scale * SPAN_MM;
  const along = (axis: Vector, from: number[], to: number[]): number =>
    (dot(axis, mean(landmarks, to)) - dot(axis, mean(landmarks, from))) / span;
  const backward = cross(across, down);
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (let at = 0; at < landmarks.length; at += 3) {
    box.left = Math.min(box.left, landmarks[at]!);
    box.right = Math.max(box.right, landmarks[at]!);
    box.top = Math.min(box.top, landmarks[at + 1]!);
    box.bottom = Math.max(box.bottom, landmarks[at + 1]!);
  }
  const rightEye = centreOf(landmarks, [33]), leftEye = centreOf(landmarks, [263]);
  return {
    span,
    box,
    pose: {
      // The camera faces the person, so their right is the picture's left.
      yaw: Math.atan2(backward[0], backward[2]) * DEGREES,
      pitch: -Math.asin(backward[1]) * DEGREES,
      roll: -Math.atan2(across[1], down[1]) * DEGREES,
      x: (width / 2 - centre[0]) / scale,
      y: (height / 2 - centre[1]) / scale,
      z: FOCAL_LENGTH * Math.max(width, height) / scale,
    },
    expression: {
      mouth: along(down, [13, 82, 312], [14, 87, 317]),
      leftBrow: along(down, [334, 296, 282, 295], [263, 362]),
      rightBrow: along(down, [105, 66, 52, 65], [33, 133]),
      mouthWidth: along(across, [61], [291]),
    },
    region: {
      x: (box.left + box.right) / 2,
      y: (box.top + box.bottom) / 2,
      size: MARGIN * Math.max(box.right - box.left, box.bottom - box.top),
      angle: Math.atan2(leftEye.y - rightEye.y, leftEye.x - rightEye.x),
    },
  };
}

/** The face's own axes and its pixels a millimetre, by weighted least squares against the average face. */
function fit(
  landmarks: Landmarks,
  rigid: RigidPoint[],
): { across: Vector; down: Vector; scale: number; centre: Vector } {
  const total = rigid.reduce((sum, { weight }) => sum + weight, 0);
  const average = (value: (point: RigidPoint) => number): number =>
    rigid.reduce((sum, point) => sum + point.weight * value(point), 0) / total;
  const seen = (point: RigidPoint, axis: number): number => landmarks[point.landmark * 3 + axis]!;
  const centre = vector((axis) => average((point) => seen(point, axis)));
  const origin = vector((axis) => average(({ position }) => position[axis]!));
  const offset = (point: RigidPoint, axis: number): number => point.position[axis]! - origin[axis]!;
  const spread = (a: number, b: number): number => average((point) => offset(point, a) * offset(point, b));
  const moment = (own: number): Vector => vector((axis) => average((point) => offset(point, own) * seen(point, axis)));
  // The average face is symmetric, so its x is independent of its y and z.
  const [mx, my, mz] = [moment(0), moment(1), moment(2)];
  const [xx, yy, yz, zz] = [spread(0, 0), spread(1, 1), spread(1, 2), spread(2, 2)];
  const x = vector((axis) => mx[axis]! / xx);
  const y = vector((axis) => (my[axis]! * zz - mz[axis]! * yz) / (yy * zz - yz * yz));
  const across = unit(x);
  const down = unit(vector((axis) => y[axis]! - dot(y, across) * across[axis]!));
  return { across, down, scale: Math.hypot(...x), centre };
}

function vector(component: (axis: number) => number): Vector {
  return [component(0), component(1), component(2)];
}

function mean(landmarks: Landmarks, indices: number[]): Vector {
  return vector((axis) => indices.reduce((sum, index) => sum + landmarks[index * 3 + axis]!, 0) / indices.length);
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function unit(a: Vector): Vector {
  return vector((axis) => a[axis]! / Math.hypot(...a));
}
