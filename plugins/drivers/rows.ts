/** Rows of numbers from inputs that may or may not be synchronized. */

/** Handlers that call `onRow` once each connected input has a new value. An input that is not connected gives 0. */
export function rowsOf<Id extends string>(
  ids: readonly Id[],
  isConnected: (id: Id) => boolean,
  onRow: (row: number[]) => void,
): { inputs: Record<Id, (value: number) => void>; clear(): void } {
  const fresh = new Map<Id, number>();
  const take = (id: Id) => (value: number): void => {
    fresh.set(id, value);
    if (!ids.every((id) => fresh.has(id) || !isConnected(id))) return;
    const row = ids.map((id) => fresh.get(id) ?? 0);
    fresh.clear();
    onRow(row);
  };
  return {
    inputs: Object.fromEntries(ids.map((id) => [id, take(id)])) as Record<Id, (value: number) => void>,
    clear: () => fresh.clear(),
  };
}
