import { LogOut, Monitor, Moon, Sun } from "lucide-react";
import type { Command } from "../../core/plugins/commands";
import { signOut } from "../../core/session/signOut";
import { reloadSession } from "../../core/session/useSession";
import { updateAccount } from "./queries";

const THEMES = [
  ["dark", Moon],
  ["light", Sun],
  ["system", Monitor],
] as const;

export default [
  ...THEMES.map(
    ([theme, icon]): Command => ({
      label: `account:commands.${theme}`,
      also: "account:commands.themeAlso",
      icon,
      order: 80,
      when: ({ me }) => me?.theme !== theme,
      run: () => updateAccount({ theme }).then(reloadSession),
    }),
  ),
  {
    label: "common:signOut",
    also: "account:commands.signOutAlso",
    icon: LogOut,
    order: 99,
    run: signOut,
  },
] satisfies Command[];
