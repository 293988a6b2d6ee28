import { useEffect } from "react";
import { useMe } from "../../core/session/useSession";
import { renew } from "./subscription";

export default function Renewal() {
  const { oid } = useMe();
  useEffect(() => void renew(oid), [oid]);
  return null;
}
