/** The names and pictures of the kinds and categories of components, and of the states of a slot. */
import * as icons from "lucide-preact";
import type { DiagramNode } from "../../editing/diagram.ts";
import { t } from "./texts/mod.ts";

type Kind = DiagramNode["kind"];

const KINDS = {
  sensor: [icons.RadioTower, "Sensor"],
  processor: [icons.Cpu, "Processor"],
  actuator: [icons.Zap, "Actuator"],
  group: [icons.Boxes, "Group"],
  unknown: [icons.CircleHelp, "Unknown plugin"],
} as const;

const CATEGORIES = new Map([
  ["Audio and Voice", icons.Volume2],
  ["Basic Math", icons.Sigma],
  ["Bioelectric Measurement", icons.HeartPulse],
  ["Brain Computer Interface", icons.Brain],
  ["Communication", icons.Network],
  ["Computer Vision", icons.ScanFace],
  ["Data Converters", icons.ArrowRightLeft],
  ["DSP and Feature Detection", icons.AudioWaveform],
  ["Event and String Processing", icons.TextCursorInput],
  ["File System", icons.FileText],
  ["Generic Control Input", icons.ToggleRight],
  ["Generic Control Output", icons.Plug],
  ["Graphical User Interface", icons.AppWindow],
  ["Home Control", icons.House],
  ["Inertial Measurement", icons.Rotate3d],
  ["Input Device Emulation", icons.MousePointerClick],
  ["Microcontroller Interface", icons.CircuitBoard],
  ["OSKA", icons.Keyboard],
  ["Others", icons.Shapes],
  ["Personal Platform", icons.Tablet],
  ["Phone Interface", icons.Smartphone],
  ["Scripting", icons.Code],
  ["Sensor Data and Reasoning", icons.Lightbulb],
  ["Sensor Modules", icons.Gauge],
  ["Signal Pathways", icons.Split],
  ["Signal Shaping", icons.Spline],
  ["Simulation", icons.Activity],
  ["Standard Input Devices", icons.Gamepad2],
  ["Test", icons.FlaskConical],
  ["Web", icons.Globe],
]);

const RUN_STATES = { empty: "empty", stopped: "stopped", started: "running", paused: "paused" } as const;

export const runStateName = (state: keyof typeof RUN_STATES): string => t(RUN_STATES[state]);
export const kindName = (kind: Kind): string => t(KINDS[kind][1]);

export function iconOf({ kind, category = "" }: { kind: Kind; category?: string }): icons.LucideIcon {
  return CATEGORIES.get(category) ?? KINDS[kind][0];
}
