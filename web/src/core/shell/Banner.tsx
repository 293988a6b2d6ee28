import type { ReactNode } from "react";
import classes from "./Frame.module.css";

/** A sentence and its buttons, for the slot "app.banners". */
export function Banner({ children }: { children: ReactNode }) {
  return (
    <div role="note" className={classes.banner}>
      {children}
    </div>
  );
}
