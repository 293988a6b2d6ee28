import { Modal } from "@mantine/core";
import { AtSign } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { Slot } from "../../core/plugins/Slot";
import type { GroupProps } from "../../core/plugins/slots";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import classes from "./InviteDialog.module.css";
import { JoinLinkPanel } from "./JoinLinkPanel";
import { NamesDialog } from "./NamesDialog";
import { Way } from "./Way";

/** Every way in: the join link, then names and addresses, then what other features add. */
export function InviteDialog({ group, onClose }: GroupProps & { onClose: () => void }) {
  const { t } = useTranslation("invitations");
  // One dialog at a time, so that Escape and the focus belong to the one in front.
  const [next, show] = useState<ReactNode>();
  useReturnFocus();
  if (next) return next;
  return (
    <Modal opened size={560} title={t("invite.title", { group: group.name })} onClose={onClose}>
      <JoinLinkPanel group={group} show={show} />
      <div className={classes.ways}>
        <Way
          icon={AtSign}
          title={t("invite.byName")}
          hint={t("invite.byNameHint")}
          onClick={() => show(<NamesDialog group={group} onClose={onClose} />)}
        />
        <Slot name="invite.ways" props={{ group, show, onClose }} />
      </div>
    </Modal>
  );
}
