import { useLocalStorage } from "@mantine/hooks";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useMe } from "../../core/session/useSession";
import { useGroups } from "../../groups/queries";
import { useOwnCalendars } from "../calendars/queries";
import classes from "./Agenda.module.css";
import type { AgendaItem } from "./agenda";

// In an order that keeps neighbours far apart.
const TINTS = "indigo teal pink yellow cyan grape lime red blue green violet brown".split(" ");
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
    // Groups take colours from the front and calendars from the back, so neither shifts the other.
    const tint = (at: number) => TINTS.at(at % TINTS.length);
    return {
      groups: (groups ?? []).map(({ gid, name }, at) => source(String(gid), name, tint(at))),
      own: [
        ...(own ?? []).map(({ id, name }, at) => source(id, name, tint(-1 - at))),
        source(TASKS, t("agenda.dueDates"), "orange"),
      ],
    };
  }, [groups, own, hidden, t]);

  function show(key: string, shown: boolean) {
    setHidden(shown ? hidden.filter((other) => other !== key) : [...hidden, key]);
  }
  return { lists, show };
}
