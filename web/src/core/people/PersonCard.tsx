import { lazy, type ReactNode, useRef, useState } from "react";
import { useSession } from "../session/useSession";
import { Deferred } from "../ui/Deferred";
import classes from "./PersonCard.module.css";

const Card = lazy(() => import("./Card"));

interface Props {
  /** Null for someone whose account is gone, who has no card. */
  username: string | null | undefined;
  name: string;
  /** The name, by default. */
  children?: ReactNode;
}

/** A name that opens a card about the person. */
export function PersonCard({ username, name, children = name }: Props) {
  const [open, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const signedIn = useSession() !== null;
  if (!username || !signedIn) return children;
  return (
    <span className={classes.anchor}>
      <button
        ref={button}
        type="button"
        className={classes.name}
        aria-label={name}
        aria-haspopup="dialog"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {children}
      </button>
      {open && (
        <Deferred>
          <Card username={username} name={name} opener={button} onClose={() => setOpen(false)} />
        </Deferred>
      )}
    </span>
  );
}
