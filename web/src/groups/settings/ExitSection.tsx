import { Button } from "@mantine/core";
import { useQueryClient } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Row, Rows, Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { useMe } from "../../core/session/useSession";
import { confirm } from "../../core/ui/confirm";
import { Guarded } from "../../core/ui/Guarded";
import { useGroupAccess } from "../access";

/** Leaving a group, and deleting it. */
export function ExitSection({ group }: GroupProps) {
  const { t } = useTranslation(["groups", "common"]);
  const queryClient = useQueryClient();
  const [, navigate] = useLocation();
  const { username } = useMe();
  const { owns, manages } = useGroupAccess(group);
  const { gid, name } = group;
  const exit = useAction({
    run: (how: "leave" | "delete") =>
      how === "leave"
        ? api.DELETE("/groups/{gid}/users/{username}", { params: { path: { gid, username } } })
        : api.DELETE("/groups/{gid}", { params: { path: { gid } } }),
    refresh: [["groups", "mine"]],
    onSuccess() {
      navigate("/");
      void queryClient.invalidateQueries({ queryKey: ["groups", gid], refetchType: "none" });
    },
  });

  function row(how: "leave" | "delete", whyNot: string | false) {
    const [action, message] = [t(`${how}.action`), t(`${how}.text`)];
    const question = { title: t(`${how}.title`, { name }), message, action, danger: true };
    return (
      <Row title={action} detail={message}>
        <Guarded reason={whyNot}>
          <Button
            size="xs"
            variant="light"
            color="red"
            onClick={async () => (await confirm(question)) && exit.mutate(how)}
          >
            {action}
          </Button>
        </Guarded>
      </Row>
    );
  }

  const mayDelete = owns || (manages && group.managers_can_delete);
  return (
    <Section title={t("settings.exit")}>
      <Rows>
        {group.joined_time && row("leave", group.owner_username === username && t("leave.owner"))}
        {row("delete", !mayDelete && t("common:readOnly.owner"))}
      </Rows>
    </Section>
  );
}
