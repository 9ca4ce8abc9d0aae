import { soundBlocked } from "../../client/audio.ts";
import type { Session } from "./session.ts";

const SHOWN_PROBLEMS = 2;

/** What the person should know now. None of it blocks the page. */
export function Notices({ session }: { session: Session }) {
  const status = session.live.status.value;
  const connected = session.live.connected.value;
  const linked = session.live.linked.value;
  const problems = connected ? status?.components.filter(({ level }) => level !== "ok") ?? [] : [];
  problems.sort((a, b) => Number(b.level === "error") - Number(a.level === "error"));
  return (
    <div class="notices" role="status" data-scan-group>
      {!linked && status && <p class="error">The connection is lost. Trying again…</p>}
      {linked && !connected && status && (
        <p class="warning">
          The orchestrator does not answer. The model goes on, but cannot be stopped or changed here.
        </p>
      )}
      {connected && status?.state === "paused" && (
        <p class="warning">
          <span>The model is paused. It types, clicks and switches nothing.</span>
          <button type="button" onClick={() => session.command("start")}>Go on</button>
        </p>
      )}
      {session.refusal.value && (
        <p class="error">
          <span class="prose">{session.refusal.value}</span>
          <button type="button" onClick={() => session.refusal.value = undefined}>Dismiss</button>
        </p>
      )}
      {connected && status?.trialMs !== undefined && (
        <p class="warning">
          <span>This model is on trial. The previous one returns unless it is kept.</span>
          <button type="button" onClick={() => session.revert()}>Go back now</button>
        </p>
      )}
      {soundBlocked.value && <p class="warning">The browser blocks sound until you touch the page or press a key.</p>}
      {problems.slice(0, SHOWN_PROBLEMS).map(({ component, level, message }, index) => (
        <p key={component} class={`brief ${level}`}>
          <span>
            <b>{component}:</b> {message}
          </span>
          {index === SHOWN_PROBLEMS - 1 && problems.length > SHOWN_PROBLEMS && (
            <i>{problems.length - SHOWN_PROBLEMS} more under Status</i>
          )}
        </p>
      ))}
    </div>
  );
}
