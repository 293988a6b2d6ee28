import type { ReactNode } from "react";
import classes from "./NextMeeting.module.css";

interface Props {
  title: string;
  description: string;
  actions?: ReactNode;
  children: ReactNode;
}

/** In place of a `Section`, leads a page that has no meeting to lead it. */
export function Banner({ title, description, actions, children }: Props) {
  return (
    <section className={classes.card} aria-label={title}>
      <div className={classes.top}>
        <div className={classes.words}>
          <h2>{title}</h2>
          <p>{description}</p>
        </div>
        {actions}
      </div>
      {children}
    </section>
  );
}
