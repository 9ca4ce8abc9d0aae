/** Pictures from the camera of a browser that shows the desktop page. */
import type { Services } from "../../sdk/mod.ts";

const STALL_MS = 1000, HEADER = 5;

export const NO_PAGE = "No browser sends its camera. Open the desktop page (/are), and allow it to use the camera.";
const HIDDEN = "The browser's camera has stalled, because its page is in the background. Bring the page to the front.";

/** Follows one page for as long as it sends, so that a second screen with a camera does not mix in. */
export function followBrowser(
  { clock, stream }: Services,
  onJpeg: (jpeg: Uint8Array) => void,
  onProblem: (problem: string) => void,
): void {
  let page = "", isHidden = false, sentAt = -Infinity, heardAt = -Infinity;
  stream("browser").onMessage((message) => {
    const sender = message.subarray(0, 4).join(), now = clock.now();
    if (sender !== page && now - sentAt < STALL_MS) return;
    [page, isHidden, heardAt] = [sender, message[4] === 1, now];
    if (message.length <= HEADER) return;
    sentAt = now;
    onJpeg(message.subarray(HEADER));
  });
  clock.every(STALL_MS / 4, () => {
    // A page that has long been hidden may get to run only once a minute.
    if (clock.now() - sentAt > STALL_MS) onProblem(isHidden && clock.now() - heardAt < 90_000 ? HIDDEN : NO_PAGE);
  });
}
