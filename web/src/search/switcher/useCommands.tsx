import { type LucideIcon, Settings, ShieldCheck } from "lucide-react";
import { useTranslation } from "react-i18next";
import type { LabelKey } from "../../core/i18n/namespaces";
import type { Command } from "../../core/plugins/commands";
import { inOrder, useSlot } from "../../core/plugins/registry";
import type { Tab } from "../../core/plugins/slots";
import { useMe, useSite } from "../../core/session/useSession";
import type { Line } from "./lines";

const files = import.meta.glob<Command[]>("/src/**/commands.tsx", {
  eager: true,
  import: "default",
});

/** A command that is one of a page's tabs, named after the page. */
type Listed = Command & { under?: LabelKey };

function tabsOf(base: string, tabs: Tab[], under: LabelKey, icon: LucideIcon): Listed[] {
  return tabs.map(({ path, label }) => ({
    href: path ? `${base}/${path}` : base,
    label,
    under,
    icon,
  }));
}

/** The features' commands, and the pages that the sidebar and the settings lead to. */
export function useCommands(): Line[] {
  const context = { me: useMe(), site: useSite() };
  const adminTabs = useSlot("admin.tabs", {});
  const commands: Listed[] = [
    ...useSlot("sidebar.links", {}),
    ...inOrder(Object.values(files).flat(), context),
    ...tabsOf("/account", useSlot("account.tabs", {}), "search:settings", Settings),
    ...tabsOf("/admin", context.me.admin ? adminTabs : [], "common:nav.admin", ShieldCheck),
  ];
  const keys = commands.flatMap(({ label, also }) => [label, also ?? label]);
  // `LabelKey` has checked each pair, which the compiler cannot follow through a split.
  const { t } = useTranslation([...new Set(keys.map((key) => key.split(":")[0]))] as ["common"]);
  const say = (key?: LabelKey) => key && t(key as "save");
  return commands.map((command) => ({
    key: `${command.under}/${command.label}`,
    name: say(command.label) ?? "",
    detail: say(command.under),
    also: say(command.also),
    icon: <command.icon size={17} />,
    does: command,
  }));
}
