import { useTranslation } from "react-i18next";
import { useWording } from "../../calendar/wording";
import type { Found, Proposal } from "./useFreeTimes";

type Turnout = Pick<Proposal, "free" | "busy">;

const MOST_NAMED = 5;

/** "Ana, Ben and Cy", or with many "Ana, Ben, Cy, Di and 12 more". */
export function useNames() {
  const { t } = useTranslation("planning");
  const { list } = useWording();
  return (people: { name: string }[]) => {
    const names = people.map(({ name }) => name);
    if (names.length <= MOST_NAMED) return list(names);
    const named = names.slice(0, MOST_NAMED - 1);
    return list([...named, t("find.more", { number: names.length - named.length })]);
  };
}

/** Says that everyone is free only if everyone has said so. */
export function useWhoCanCome({ counted, left_out }: Found) {
  const { t } = useTranslation("planning");
  const names = useNames();
  const total = counted.length + left_out.length;

  function summary({ free, busy }: Turnout): string {
    if (free === total) return t("find.allFree");
    const unknown = total - free - busy.length;
    const parts = [
      t("find.free", { count: free }),
      unknown && t("find.unknown", { count: unknown }),
    ];
    return parts.filter(Boolean).join(", ");
  }

  function inFull(turnout: Turnout): string {
    const without = turnout.busy.length > 0 && t("find.without", { names: names(turnout.busy) });
    return [summary(turnout), without].filter(Boolean).join(" · ");
  }

  return { summary, inFull };
}
