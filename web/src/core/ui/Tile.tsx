import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useMe } from "../session/useSession";
import classes from "./Tile.module.css";

function Tile({ color = "brand", children }: { color?: string; children: ReactNode }) {
  const style = {
    background: `var(--mantine-color-${color}-light)`,
    color: `var(--mantine-color-${color}-light-color)`,
  };
  return (
    <span aria-hidden className={classes.tile} style={style}>
      {children}
    </span>
  );
}

/** Leads a row with its kind. Decoration: the row must say so in words too. */
export function IconTile({ icon: Icon, color }: { icon: LucideIcon; color?: string }) {
  return (
    <Tile color={color}>
      <Icon size={17} />
    </Tile>
  );
}

/** Leads a row with the day of an instant, in the reader's zone. Decoration too. */
export function DateTile({ at, color }: { at: string | number; color?: string }) {
  const { language } = useTranslation().i18n;
  const timeZone = useMe().time_zone;
  const part = (options: Intl.DateTimeFormatOptions) =>
    new Date(at).toLocaleDateString(language, { timeZone, ...options });
  return (
    <Tile color={color}>
      <small>{part({ month: "short" })}</small>
      {part({ day: "numeric" })}
    </Tile>
  );
}
