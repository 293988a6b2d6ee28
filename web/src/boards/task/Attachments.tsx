import { Anchor, Button, FileButton, Group, Progress, Stack, Text, Title } from "@mantine/core";
import { Paperclip, Trash2 } from "lucide-react";
import { useRef } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { confirm } from "../../core/ui/confirm";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import { Loaded } from "../../core/ui/states";
import { toast } from "../../core/ui/toast";
import { useUpload } from "../../core/uploads/useUpload";
import { taskParams } from "../paths";
import { boardKey, partsKey } from "../sync";
import type { Task } from "../types";
import { downloadHref, useAttachments } from "./queries";
import classes from "./Task.module.css";

const KILOBYTE = 1024;
const MEGABYTE = 1024 * KILOBYTE;
const LARGEST = 20 * MEGABYTE;

interface Props {
  task: Task;
  whyNot: string | null;
}

function readableSize(bytes: number, locale: string): string {
  const [unit, amount] =
    bytes < MEGABYTE ? ["kilobyte", Math.ceil(bytes / KILOBYTE)] : ["megabyte", bytes / MEGABYTE];
  return amount.toLocaleString(locale, { style: "unit", unit, maximumFractionDigits: 1 });
}

function FileRow({ task, whyNot, file }: Props & { file: Schemas["AttachmentView"] }) {
  const { t, i18n } = useTranslation(["boards", "common"]);
  const path = { ...taskParams(task).path, aid: file.id };
  const remove = useAction({
    run: () => api.DELETE("/v3/boards/{id}/tasks/{tid}/attachments/{aid}", { params: { path } }),
    refresh: [partsKey(task.id), boardKey(task.boardId)],
  });
  const label = t("files.delete", { name: file.name });

  async function ask() {
    const question = { title: label, message: t("files.deleteText"), action: t("common:delete") };
    if (await confirm({ ...question, danger: true })) remove.mutate();
  }

  return (
    <Group gap="xs" wrap="nowrap" mih={28}>
      <Anchor href={downloadHref(task, file.id)} download size="sm" className={classes.text}>
        {file.name}
      </Anchor>
      <Text size="xs" c="dimmed" flex="1 0 auto">
        {readableSize(file.size, i18n.language)}
      </Text>
      {!whyNot && <IconButton icon={Trash2} size={28} label={label} onClick={ask} />}
    </Group>
  );
}

export function Attachments({ task, whyNot }: Props) {
  const { t } = useTranslation("boards");
  const files = useAttachments(task);
  const { upload, progress } = useUpload();
  const forgetChoice = useRef<() => void>(null);
  const attach = useAction({
    async run(file: File) {
      const body = { upload: await upload(file), name: file.name };
      await api.POST("/v3/boards/{id}/tasks/{tid}/attachments", { params: taskParams(task), body });
    },
    refresh: [partsKey(task.id)],
  });

  function choose(file: File | null) {
    if (file && file.size > LARGEST) toast.error(t("files.tooLarge", { name: file.name }));
    else if (file) attach.mutate(file);
    forgetChoice.current?.();
  }

  return (
    <Stack gap={2}>
      <Group justify="space-between">
        <Title order={3}>{t("field.attachments")}</Title>
        <FileButton onChange={choose} resetRef={forgetChoice}>
          {(props) => (
            <Guarded reason={whyNot}>
              <Button
                variant="default"
                size="xs"
                leftSection={<Paperclip size={14} />}
                loading={attach.isPending}
                {...props}
              >
                {t("files.attach")}
              </Button>
            </Guarded>
          )}
        </FileButton>
      </Group>
      {progress !== null && (
        <Progress size="sm" my={6} value={100 * progress} aria-label={t("files.sending")} />
      )}
      <Loaded query={files}>
        {(all) =>
          all.map((file) => <FileRow key={file.id} task={task} whyNot={whyNot} file={file} />)
        }
      </Loaded>
    </Stack>
  );
}
