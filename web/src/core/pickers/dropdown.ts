import type { SyntheticEvent } from "react";
import classes from "./Pickers.module.css";

export const PLACEMENT = {
  position: "bottom-start",
  shadow: "md",
  offset: 4,
  middlewares: { flip: true, shift: { padding: 8 } },
} as const;

const keepToItself = (event: SyntheticEvent) => event.stopPropagation();

/** Pressing a dropdown leaves the focus in its field, and is not "outside" a popover around that. */
export const DROPDOWN = {
  className: classes.dropdown,
  onPointerDown: keepToItself,
  onTouchStart: keepToItself,
  onMouseDown(event: SyntheticEvent) {
    event.preventDefault();
    keepToItself(event);
  },
};
