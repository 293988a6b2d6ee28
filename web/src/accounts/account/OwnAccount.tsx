import type { ReactNode } from "react";
import { useMe } from "../../core/session/useSession";
import { Loaded } from "../../core/ui/states";
import { type Account, useAccount } from "./queries";

/** Loads the reader's account, which says more than the session does. */
export function OwnAccount({ children }: { children: (account: Account) => ReactNode }) {
  const account = useAccount(useMe().username);
  return <Loaded query={account}>{(data) => "oid" in data && children(data)}</Loaded>;
}
