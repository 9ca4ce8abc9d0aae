/** The face tracker on 640 by 480 pictures: its speed, its steadiness, its delay to the pointer, and its memory. */
import { subjects } from "../../broker/subjects.ts";
import { faceNetworks } from "../../plugins/drivers/vision/face_networks.ts";
import { FaceTracker } from "../../plugins/drivers/vision/face_tracker.ts";
import { XConnection } from "../../plugins/drivers/x11/connection.ts";
import { facePicture, WIDTH, withNoise } from "../fixtures/face_scene.ts";
import { swaying } from "../fixtures/face_video.ts";
import { OWN, runTutorial } from "../fixtures/head_mouse_checks.ts";
import { startHeadMouseRig } from "../fixtures/head_mouse_rig.ts";
import { procFile } from "../fixtures/processes.ts";

type Figures = Record<string, number>;

const FPS = 30;
/** The standard deviation of a pixel, of 255: a cheap webcam in a dim room. */
const NOISE = 5;
const POINTER_MOTION_MASK = 1 << 6;

export default async function ({ quick }: { quick: boolean }): Promise<Figures> {
  const figures = { ...await speed(quick ? 120 : 900), ...await steadiness(quick ? [0] : [0, 1, 2], quick ? 5 : 60) };
  return quick ? figures : { ...figures, ...await delay(1), ...await delay(3), ...await memory() };
}

/** Everything from a picture in memory to the steps, with the look for other faces, on a head that moves. */
async function speed(frames: number): Promise<Figures> {
  const pictures = Array.from({ length: FPS }, (_, n) => facePicture(swaying(2 * n / FPS), NOISE));
  const tracker = new FaceTracker(await faceNetworks()), times: number[] = [];
  for (let n = -FPS; n < frames; n++) {
    const began = performance.now(), face = await tracker.see(pictures.at(n % FPS)!, n * 1000 / FPS);
    if (n < 0) continue;
    if (!face) throw new Error("The tracker lost the moving face.");
    times.push(performance.now() - began);
  }
  return { visionFrameMeanMs: mean(times), visionFrameP50Ms: quantile(times, 0.5) };
}

/** The worst of some still faces, in the camera's pixels. Drift is the furthest that the nose gets from its start. */
async function steadiness(people: number[], seconds: number): Promise<Figures> {
  let jitter = 0, drift = 0;
  for (const person of people) {
    const still = facePicture([{ person }]), tracker = new FaceTracker(await faceNetworks());
    const xs = [0], ys = [0];
    for (let n = -5; n < seconds * FPS; n++) {
      const face = await tracker.see(withNoise(still, NOISE), n * 1000 / FPS);
      if (n < 0) continue;
      if (!face) throw new Error("The tracker lost a still face.");
      xs.push(xs.at(-1)! + face.noseStep.x * WIDTH);
      ys.push(ys.at(-1)! + face.noseStep.y * WIDTH);
    }
    const [x, y] = [mean(xs), mean(ys)];
    jitter = Math.max(jitter, Math.sqrt(mean(xs.map((_, n) => (xs[n]! - x) ** 2 + (ys[n]! - y) ** 2))));
    drift = Math.max(drift, ...xs.map((_, n) => Math.hypot(xs[n]!, ys[n]!)));
  }
  return { visionJitterPx: jitter, ...seconds === 60 && { visionDriftPxPerMinute: drift } };
}

/** From a JPEG leaving an IP camera, through ffmpeg, the broker and tutorial 2, to the X server's word of the move. */
async function delay(hosts: 1 | 3): Promise<Figures> {
  await using rig = await startHeadMouseRig({ hosts, fps: FPS });
  const { camera, display } = rig, screen = await XConnection.open(display.name);
  using _closing = { [Symbol.dispose]: () => screen.close() };
  let moves: number[] = [];
  screen.client.on("event", () => void moves.push(performance.now()));
  screen.client.ChangeWindowAttributes(screen.root, { eventMask: POINTER_MOTION_MASK });
  await runTutorial(rig, OWN[2]);
  await rig.pictures(3 * FPS);
  const times: number[] = [];
  for (let n = 1; n <= 60; n++) {
    moves = [];
    await camera.show({ right: n % 2 * 3 });
    await rig.pictures(5 + n % 3);
    // A move is lost only if the machine stalls. That counts as a second.
    times.push((moves.find((at) => at > camera.playedAt) ?? camera.playedAt + 1000) - camera.playedAt);
  }
  const name = hosts === 1 ? "frameToPointer" : "frameToPointerThreeHosts";
  return { [`${name}P50Ms`]: quantile(times, 0.5), [`${name}P90Ms`]: quantile(times, 0.9) };
}

/** The camera's and the tracker's processes over 10,000 frames, with a page looking and a face that comes and goes. */
async function memory(): Promise<Figures> {
  await using rig = await startHeadMouseRig({ fps: 100 });
  const { camera, mesh } = rig;
  await runTutorial(rig, OWN[2]);
  await camera.loop(Array.from({ length: 100 }, (_, n) => n < 95 ? swaying(n / 50) : []));
  const pids = ["camera", "vision"].map((name) => mesh.runners().find(({ group }) => group === name)!.pid);
  const residentMb = (pid: number) => Number(/^VmRSS:\s+(\d+)/m.exec(procFile(pid, "status"))![1]) / 1024;
  const samples: number[] = [];
  for (let frames = 0; frames < 12_000; frames += 50) {
    mesh.nats.publish(subjects.stream("main", OWN[2].tracker, "viewer"), new Uint8Array(1));
    await rig.pictures(50);
    samples.push(pids.reduce((sum, pid) => sum + residentMb(pid), 0));
  }
  // The medians of the second and of the twelfth thousand, as garbage comes and goes.
  const [early, late] = [quantile(samples.slice(20, 40), 0.5), quantile(samples.slice(-20), 0.5)];
  return { visionResidentMb: late, visionGrowthMbPer10000Frames: late - early };
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * values.length)]!;
}
