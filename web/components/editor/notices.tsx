import { CircleAlert, CircleCheck, Clock, TriangleAlert, X } from "lucide-preact";
import { IconButton } from "./controls/buttons.tsx";
import { announcement, dismiss, notices } from "./state/notices.ts";
import { t } from "./texts/mod.ts";

const LEVELS = {
  done: [CircleCheck, "OK"],
  ok: [CircleCheck, "OK"],
  info: [CircleCheck, "OK"],
  waiting: [Clock, "Waiting"],
  warning: [TriangleAlert, "Warning"],
  error: [CircleAlert, "Error"],
} as const;

export const levelName = (level: keyof typeof LEVELS): string => t(LEVELS[level][1]);

/** A level as a shape and a name, not only as a colour. */
export function LevelIcon({ level }: { level: keyof typeof LEVELS }) {
  const [Icon] = LEVELS[level];
  return (
    <span class={`level ${level}`} role="img" aria-label={levelName(level)}>
      <Icon size={16} />
    </span>
  );
}

export function Notices() {
  const { message, count } = announcement.value;
  return (
    <>
      <div class="visually-hidden" role="status" id="announcements">
        <span key={count}>{message}</span>
      </div>
      <div class="notices" aria-live="polite">
        {notices.value.map((notice) => (
          <div key={notice.message} class={`notice ${notice.level}`}>
            <LevelIcon level={notice.level} />
            <p>{notice.message}</p>
            {notice.level !== "done" && <IconButton icon={X} label={t("Dismiss")} onClick={() => dismiss(notice)} />}
          </div>
        ))}
      </div>
    </>
  );
}
