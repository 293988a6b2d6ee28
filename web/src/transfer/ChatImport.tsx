import { useTranslation } from "react-i18next";
import { api } from "../core/api/client";
import { Section } from "../core/layout/Section";
import type { GroupProps } from "../core/plugins/slots";
import { useGroupAccess } from "../groups/access";
import { ImportButton } from "./ImportButton";
import type { Destination } from "./useImport";

export default function ChatImport({ group }: GroupProps) {
  const { t } = useTranslation("transfer");
  const { whyNotManage } = useGroupAccess(group);
  const { gid } = group;
  const to: Destination = {
    kind: "chat",
    send: (query) => api.POST("/groups/{gid}/import/chat", { params: { path: { gid }, query } }),
    refresh: ["groups", gid],
  };
  return (
    <Section
      title={t("chat.section")}
      description={t("chat.about")}
      actions={<ImportButton to={to} whyNot={whyNotManage} />}
    />
  );
}
