/** What the editor keeps in the browser. Models and collections are too large for `localStorage`. */
const SHELVES = ["drafts", "collections"] as const;

let opened: Promise<IDBDatabase> | undefined;

function settled<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function database(): Promise<IDBDatabase> {
  const request = indexedDB.open("ablemesh-editor", 1);
  request.onupgradeneeded = () => SHELVES.forEach((name) => request.result.createObjectStore(name, { keyPath: "id" }));
  return settled(request);
}

/** Records by id. A change is done only once its transaction is, which is when a full disk shows. */
export function shelf<T extends { id: string }>(name: typeof SHELVES[number]) {
  const store = async (mode: IDBTransactionMode) =>
    (await (opened ??= database())).transaction(name, mode).objectStore(name);
  const change = async (make: (store: IDBObjectStore) => void): Promise<void> => {
    const records = await store("readwrite");
    const { transaction } = records;
    make(records);
    transaction.commit();
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
  };
  return {
    all: async (): Promise<T[]> => await settled((await store("readonly")).getAll()),
    get: async (id: string): Promise<T | undefined> => await settled((await store("readonly")).get(id)),
    put: (record: T): Promise<void> => change((records) => records.put(record)),
    delete: (id: string): Promise<void> => change((records) => records.delete(id)),
  };
}
