import { Group, Title } from "@mantine/core";
import { useQueryClient } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { confirm } from "../../core/ui/confirm";
import { Loaded } from "../../core/ui/states";
import { AttachButton } from "../../core/uploads/AttachButton";
import { DropZone } from "../../core/uploads/DropZone";
import { FileList } from "../../core/uploads/FileList";
import type { AttachedFile } from "../../core/uploads/files";
import { UploadTray } from "../../core/uploads/UploadTray";
import { useUploads } from "../../core/uploads/useUploads";
import { taskParams } from "../paths";
import { boardKey, partsKey } from "../sync";
import type { Task } from "../types";
import { downloadHref, useAttachments } from "./queries";

const ATTACHMENTS = "/v3/boards/{id}/tasks/{tid}/attachments";

export function Attachments({ task, whyNot }: { task: Task; whyNot: string | null }) {
  const { t } = useTranslation(["boards", "common"]);
  const queryClient = useQueryClient();
  const files = useAttachments(task);
  const params = taskParams(task);
  const uploads = useUploads(async (body) => {
    await api.POST(ATTACHMENTS, { params, body });
    await queryClient.invalidateQueries({ queryKey: partsKey(task.id) });
  });
  const remove = useAction({
    run: (aid: string) =>
      api.DELETE(`${ATTACHMENTS}/{aid}`, { params: { path: { ...params.path, aid } } }),
    refresh: [partsKey(task.id), boardKey(task.boardId)],
  });

  async function ask({ id, name }: AttachedFile) {
    const question = { title: t("files.delete", { name }), message: t("files.deleteText") };
    if (await confirm({ ...question, action: t("common:delete"), danger: true })) remove.mutate(id);
  }

  return (
    <DropZone wholeDialog onFiles={uploads.add} disabled={Boolean(whyNot)}>
      <Group justify="space-between">
        <Title order={3}>{t("field.attachments")}</Title>
        <AttachButton onFiles={uploads.add} whyNot={whyNot} />
      </Group>
      <Loaded query={files}>
        {(all) => (
          <FileList
            compact
            files={all}
            hrefOf={({ id }) => downloadHref(task, id)}
            onDelete={whyNot ? undefined : ask}
          />
        )}
      </Loaded>
      <UploadTray uploads={uploads} />
    </DropZone>
  );
}
