/** What dwell and scanning can select. */

export const CONTROL = "button, a[href], textarea, input:not([type=range], [type=hidden]), summary";

export const TEXT_FIELD = "textarea:read-write, input:read-write";

export function usable(element: Element): boolean {
  return element.isConnected && !element.matches(":disabled") && !element.closest("[inert]") &&
    element.getClientRects().length > 0;
}

/** Does what a click would. Only a field gets the focus, as it is of no use without. */
export function select(control: HTMLElement): void {
  if (control.matches(TEXT_FIELD)) control.focus();
  control.click();
}
