import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLocation, useRoute } from "wouter";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Banner } from "../../core/shell/Banner";
import { useGroups } from "../queries";

/** On the pages of a group that the reader was put in and has yet to take part in. */
function Question({ gid, name }: { gid: number; name: string }) {
  const { t } = useTranslation("roles");
  const [, navigate] = useLocation();
  const accept = useAction({
    run: () => api.POST("/groups/{gid}/accept", { params: { path: { gid } } }),
    refresh: [["groups"]],
  });
  return (
    <Banner>
      {t("accept.text", { name })}
      <Button size="compact-sm" loading={accept.isPending} onClick={() => accept.mutate()}>
        {t("accept.action")}
      </Button>
      <Button
        size="compact-sm"
        variant="default"
        onClick={() => navigate(`/groups/${gid}/settings`)}
      >
        {t("accept.leave")}
      </Button>
    </Banner>
  );
}

export default function AcceptBanner() {
  const [, params] = useRoute("/groups/:gid/:tab?");
  const group = useGroups().data?.find(({ gid }) => String(gid) === params?.gid);
  return group && !group.accepted ? <Question gid={group.gid} name={group.name} /> : null;
}
