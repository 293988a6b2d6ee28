import { Button } from "@mantine/core";
import { Mail } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { GroupProps } from "../../core/plugins/slots";
import { Guarded } from "../../core/ui/Guarded";
import { useGroupAccess } from "../access";
import { InviteDialog } from "./InviteDialog";

export default function InviteButton({ group }: GroupProps) {
  const { t } = useTranslation("invitations");
  const { whyNotManage } = useGroupAccess(group);
  const [open, setOpen] = useState(false);
  return (
    <>
      <Guarded reason={whyNotManage}>
        <Button
          size="xs"
          variant="default"
          leftSection={<Mail size={15} />}
          onClick={() => setOpen(true)}
        >
          {t("invite.open")}
        </Button>
      </Guarded>
      {open && <InviteDialog group={group} onClose={() => setOpen(false)} />}
    </>
  );
}
