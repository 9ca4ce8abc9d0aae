/** When a machine joins or leaves, the server reloads its logins, and drops whoever is logging in at that moment. */

export const FAILURES_TO_BELIEVE = 6;

/** Repeats a failed attempt a few times, unless `isFinal` says that no reload can have caused the failure. */
export async function despiteReloads<T>(attempt: () => Promise<T>, isFinal: (error: unknown) => boolean): Promise<T> {
  for (let failures = 1;; failures++) {
    try {
      return await attempt();
    } catch (error) {
      if (failures === FAILURES_TO_BELIEVE || isFinal(error)) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50 * failures));
    }
  }
}
