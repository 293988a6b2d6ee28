import type { ReactNode } from "react";
import { Link } from "wouter";
import classes from "./Overview.module.css";

/** Denser than `Rows`, so that several lists fit on one screen. */
export function Items({ tiles, children }: { tiles?: boolean; children: ReactNode }) {
  return <ul className={tiles ? classes.tiles : classes.list}>{children}</ul>;
}

interface Props {
  lead?: ReactNode;
  title: ReactNode;
  /** Smaller words after the title. */
  note?: ReactNode;
  href: string;
  /** One line. */
  detail?: ReactNode;
  /** Below the title, and of any height. */
  body?: ReactNode;
  children?: ReactNode;
}

export function Item({ lead, title, note, href, detail, body, children }: Props) {
  return (
    <li className={classes.item} style={body ? { alignItems: "flex-start" } : undefined}>
      {lead}
      <div className={classes.words}>
        <Link href={href} className={classes.title}>
          {title}
          {note && <small>&ensp;{note}</small>}
        </Link>
        {detail && <span className={classes.detail}>{detail}</span>}
        {body}
      </div>
      {children}
    </li>
  );
}
