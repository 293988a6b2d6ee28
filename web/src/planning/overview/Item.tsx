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
  /** Lines of text. They take the whole width, and `children` stand beside the title. */
  body?: ReactNode;
  children?: ReactNode;
}

export function Item({ lead, title, note, href, detail, body, children }: Props) {
  const link = (
    <Link href={href} className={classes.title}>
      {title}
      {note && <small>&ensp;{note}</small>}
    </Link>
  );
  return (
    <li className={classes.item} data-tall={Boolean(body)}>
      {lead}
      <div className={classes.words}>
        {body ? (
          <div className={classes.head}>
            {link}
            {children}
          </div>
        ) : (
          link
        )}
        {detail && <span className={classes.detail}>{detail}</span>}
        {body}
      </div>
      {!body && children}
    </li>
  );
}
