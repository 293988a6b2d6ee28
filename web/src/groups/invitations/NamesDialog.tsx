import { Alert, Anchor, Textarea } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import type { GroupProps } from "../../core/plugins/slots";
import { useSite } from "../../core/session/useSession";
import { toast } from "../../core/ui/toast";
import { useGroupAccess } from "../access";
import { AddMemberDialog } from "../roles/AddMemberDialog";
import { inviteAll, peopleIn } from "./inviteAll";
import { sentKey } from "./queries";
import { TermsFields, USUAL_TERMS } from "./TermsFields";

export function NamesDialog({ group, onClose }: GroupProps & { onClose: () => void }) {
  const { t } = useTranslation("invitations");
  const { owns } = useGroupAccess(group);
  const { sends_mail } = useSite();
  const [people, setPeople] = useState("");
  const [terms, setTerms] = useState(USUAL_TERMS);
  const [adding, setAdding] = useState(false);
  const invite = useAction({
    run: () => inviteAll(group.gid, peopleIn(people), terms),
    refresh: [sentKey(group.gid)],
    onSuccess({ sent, unsent }) {
      if (sent > 0) toast.success(t("invite.sent", { count: sent }));
      // Those who were refused stay in the field, to be corrected.
      if (unsent.length > 0) setPeople(unsent.join("\n"));
      else onClose();
    },
  });
  if (adding) return <AddMemberDialog group={group} firstRole={terms.role} onClose={onClose} />;
  return (
    <FormDialog
      title={t("invite.title", { group: group.name })}
      action={t("invite.action")}
      pending={invite.isPending}
      onSubmit={(event) => {
        event.preventDefault();
        invite.mutate();
      }}
      onClose={onClose}
    >
      <Textarea
        label={t("invite.people")}
        description={t(sends_mail ? "invite.hint" : "invite.noMail")}
        autoCapitalize="none"
        spellCheck={false}
        minRows={3}
        required
        data-autofocus
        value={people}
        onChange={(event) => setPeople(event.currentTarget.value)}
      />
      {!!invite.data?.reasons.length && (
        <Alert color="red" p="xs" title={t("invite.unsent")}>
          {invite.data.reasons.map((reason) => (
            <div key={reason}>{reason}</div>
          ))}
        </Alert>
      )}
      <TermsFields group={group} terms={terms} onChange={setTerms} withManager={owns} />
      <Anchor component="button" type="button" size="sm" ta="start" onClick={() => setAdding(true)}>
        {t("invite.atOnce")}
      </Anchor>
    </FormDialog>
  );
}
