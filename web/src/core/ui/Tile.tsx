import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useDates } from "../time/dates";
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
  const { locale, zone: timeZone } = useDates();
  const part = (options: Intl.DateTimeFormatOptions) =>
    new Date(at).toLocaleDateString(locale, { timeZone, ...options });
  return (
    <Tile color={color}>
      <small>{part({ month: "short" })}</small>
      {part({ day: "numeric" })}
    </Tile>
  );
}
