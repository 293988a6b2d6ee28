import type { ReactNode } from "react";
import classes from "./NextMeeting.module.css";

interface Props {
  title: string;
  text: string;
  children: ReactNode;
}

/** Leads a page that has no meeting to lead it yet. */
export function Banner({ title, text, children }: Props) {
  return (
    <section className={classes.card} aria-label={title}>
      <div className={classes.words}>
        <h2>{title}</h2>
        <p>{text}</p>
      </div>
      {children}
    </section>
  );
}
