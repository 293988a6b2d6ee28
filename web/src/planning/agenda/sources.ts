import { useLocalStorage } from "@mantine/hooks";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useMe } from "../../core/session/useSession";
import { useGroups } from "../../groups/queries";
import { useOwnCalendars } from "../calendars/queries";
import classes from "./Agenda.module.css";
import type { AgendaItem } from "./agenda";
import { tintAt } from "./tints";

const TASKS = "tasks";

/** Where entries come from: a group, one of the reader's own calendars, or their tasks. */
export interface Source {
  key: string;
  name: string;
  /** A class that sets `--tint`. */
  tint: string;
  shown: boolean;
}

export function sourceKey({ kind, gid, personal }: AgendaItem): string {
  return kind === "task" ? TASKS : (personal?.calendar_id ?? String(gid));
}

/** The reader's sources, each with a colour. The device remembers which are switched off. */
export function useSources() {
  const { t } = useTranslation("planning");
  const groups = useGroups().data;
  const own = useOwnCalendars().data;
  const [hidden, setHidden] = useLocalStorage<string[]>({
    key: `calendar.hidden.${useMe().oid}`,
    defaultValue: [],
    getInitialValueInEffect: false,
  });

  const lists = useMemo(() => {
    const source = (key: string, name: string, tint = ""): Source => ({
      key,
      name,
      tint: classes[tint] ?? "",
      shown: !hidden.includes(key),
    });
    return {
      groups: (groups ?? []).map(({ gid, name }, at) => source(String(gid), name, tintAt(at))),
      own: [
        ...(own ?? []).map(({ id, name }, at) => source(id, name, tintAt(-1 - at))),
        source(TASKS, t("agenda.dueDates"), "orange"),
      ],
    };
  }, [groups, own, hidden, t]);

  function show(key: string, shown: boolean) {
    setHidden(shown ? hidden.filter((other) => other !== key) : [...hidden, key]);
  }
  return { lists, show };
}
