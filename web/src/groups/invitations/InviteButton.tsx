import { Button } from "@mantine/core";
import { UserPlus } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import type { GroupProps } from "../../core/plugins/slots";
import { Deferred } from "../../core/ui/Deferred";
import { Guarded } from "../../core/ui/Guarded";
import { useGroupAccess } from "../access";

const InviteDialog = lazy(() =>
  import("./InviteDialog").then((module) => ({ default: module.InviteDialog })),
);

/** The one way to get people in. */
export default function InviteButton({ group }: GroupProps) {
  const { t } = useTranslation("invitations");
  const { whyNotManage } = useGroupAccess(group);
  const [open, setOpen] = useState(false);
  return (
    <>
      <Guarded reason={whyNotManage}>
        <Button size="xs" leftSection={<UserPlus size={15} />} onClick={() => setOpen(true)}>
          {t("invite.open")}
        </Button>
      </Guarded>
      <Deferred>{open && <InviteDialog group={group} onClose={() => setOpen(false)} />}</Deferred>
    </>
  );
}
