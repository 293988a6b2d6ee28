import { type ComponentProps, lazy } from "react";
import { Deferred } from "../ui/Deferred";
import classes from "./Pickers.module.css";

const Month = lazy(() => import("./Month"));

/** Has its size before its code arrives, so that a dropdown does not jump. */
export function Calendar(props: ComponentProps<typeof Month>) {
  return (
    <div className={classes.calendar}>
      <Deferred>
        <Month {...props} />
      </Deferred>
    </div>
  );
}
