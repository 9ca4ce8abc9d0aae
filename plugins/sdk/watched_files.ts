import { setImmediate } from "node:timers";
import type { Files } from "./context.ts";

/** Files whose operations can be waited for, so that virtual time stands still while a plugin reads or writes. */
export function watchedFiles(files: Files): Files & { busy(): boolean; settle(): Promise<void> } {
  const pending = new Set<Promise<unknown>>();
  const watch = <T>(operation: Promise<T>): Promise<T> => {
    const done: Promise<unknown> = operation.catch(() => {}).then(() => pending.delete(done));
    pending.add(done);
    return operation;
  };
  return {
    read: (path, part) => watch(files.read(path, part)),
    write: (path, content) => watch(files.write(path, content)),
    append: (path, content, options) => watch(files.append(path, content, options)),
    stat: (path) => watch(files.stat(path)),
    list: (path, options) => watch(files.list(path, options)),
    remove: (path) => watch(files.remove(path)),
    busy: () => pending.size > 0,
    async settle(): Promise<void> {
      do {
        await Promise.all(pending);
        await new Promise((resolve) => setImmediate(resolve));
      } while (pending.size > 0);
    },
  };
}
