import { useEffect } from "react";
import { useSlot } from "../plugins/registry";
import { useSession } from "../session/useSession";
import { stayConnected } from "./socket";

/** Holds the socket for someone who is signed in, unless a gate holds them back. */
export function LiveConnection() {
  const [gate] = useSlot("app.gates", {});
  const oid = useSession()?.oid;
  const listener = gate ? undefined : oid;
  useEffect(() => (listener ? stayConnected() : undefined), [listener]);
  return null;
}
