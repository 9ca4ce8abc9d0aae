/** What keeps this process busy: real timers, open files and sockets, and child processes. Linux only. */

const timers = new Map<unknown, string>();

/** From now on, `openHandles` knows of timers too. */
export function watchTimers(): void {
  const { setTimeout, setInterval, clearTimeout } = globalThis;
  const watched =
    (set: typeof setTimeout, repeats: boolean) =>
    (run: (...args: unknown[]) => void, ms?: number, ...args: unknown[]) => {
      const timer = set(() => {
        if (!repeats) timers.delete(timer);
        run(...args);
      }, ms);
      timers.set(timer, `a timer of ${ms} ms, set ${new Error().stack!.split("\n")[2]?.trim()}`);
      return timer;
    };
  const clear = (timer: Parameters<typeof clearTimeout>[0]) => {
    timers.delete(timer);
    clearTimeout(timer);
  };
  Object.assign(globalThis, {
    setTimeout: watched(setTimeout, false),
    setInterval: watched(setInterval as typeof setTimeout, true),
    clearTimeout: clear,
    clearInterval: clear,
  });
}

/** Each open handle with what it is. What the runtime opens for itself, at moments of its own, is left out. */
export function openHandles(): Map<unknown, string> {
  const handles = new Map(timers);
  const targets = [...Deno.readDirSync("/proc/self/fd")]
    .map(({ name }) => unlessGone(() => Deno.readLinkSync(`/proc/self/fd/${name}`)));
  // Unix sockets with no path are the runtime's pairs. A plugin's could only lead to a process, which is seen below.
  const pairs = Deno.readTextFileSync("/proc/self/net/unix").match(/(?<=^(\S+ +){6})\d+$/gm) ?? [];
  for (const target of targets) {
    const own = pairs.some((inode) => target === `socket:[${inode}]`) ||
      /^\/proc\/|^\/dev\/(null|u?random)$|_cache_v\d/.test(target);
    if (!own && /^(socket:|\/)/.test(target)) handles.set(target, target);
  }
  for (const { name } of [...Deno.readDirSync("/proc/self/task")]) {
    for (const pid of unlessGone(() => Deno.readTextFileSync(`/proc/self/task/${name}/children`)).match(/\d+/g) ?? []) {
      const command = unlessGone(() => Deno.readTextFileSync(`/proc/${pid}/cmdline`)).replaceAll("\0", " ");
      handles.set(pid, `the process ${command}`);
    }
  }
  return handles;
}

function unlessGone(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}
