/** Tells a browser's desktop pages that its board editor has saved a board. */
const NAME = "ablemesh.boards";

export function announceBoardSaved(path: string): void {
  const channel = new BroadcastChannel(NAME);
  channel.postMessage(path.toLowerCase());
  channel.close();
}

/** The path comes in lower case. Returns the function that ends the subscription. */
export function onBoardSaved(receive: (path: string) => void): () => void {
  const channel = new BroadcastChannel(NAME);
  channel.onmessage = ({ data }) => receive(data);
  return () => channel.close();
}
