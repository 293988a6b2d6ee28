import { NativeSelect, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { ApiError } from "../../core/api/errors";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import type { MessageProps } from "../../core/plugins/slots";
import { toast } from "../../core/ui/toast";
import { topicParams } from "../../groups/queries";
import { MY_BOARDS, useBoards } from "../queries";

interface ChoiceProps {
  pending: boolean;
  onChoose: (boardId: string) => void;
  onClose: () => void;
}

function BoardChoice({ pending, onChoose, onClose }: ChoiceProps) {
  const { t } = useTranslation("boards");
  const boards = useBoards().data?.filter((board) => board.can.editAllTasks) ?? [];
  const form = useForm({ initialValues: { id: "" } });
  return (
    <FormDialog
      title={t("chat.make")}
      action={t("chat.make")}
      pending={pending}
      onSubmit={form.onSubmit(({ id }) => onChoose(id || (boards[0]?.id ?? "")))}
      onClose={onClose}
    >
      <Text>{t("chat.allPublic")}</Text>
      <NativeSelect
        label={t("chat.board")}
        data={boards.map(({ id, name }) => ({ value: id, label: name }))}
        {...form.getInputProps("id")}
      />
    </FormDialog>
  );
}

/** Makes the task as it mounts. It asks only if the message would otherwise become public. */
export default function MakeTask(props: MessageProps & { onDone: () => void }) {
  const { group, topic, message, onDone } = props;
  const { t } = useTranslation("boards");
  const [asking, setAsking] = useState(false);
  const params = { path: { ...topicParams(group, topic), id: message.id } };
  const make = useAction({
    run: (board_id: string | null) =>
      body(
        api.POST("/groups/{gid}/topics/{topic}/messages/{id}/task", { params, body: { board_id } }),
      ),
    refresh: [MY_BOARDS, ["groups", group.gid, "topic", topic.id]],
    onSuccess({ board_name }) {
      toast.success(t("chat.made", { board: board_name }));
      onDone();
    },
    onError(error) {
      if (error instanceof ApiError && error.code === "choose_board") return setAsking(true);
      toast.error(error);
      onDone();
    },
  });
  const started = useRef(false);
  const start = useEffectEvent(() => make.mutate(null));
  useEffect(() => {
    if (!started.current) start();
    started.current = true;
  }, []);
  return asking && <BoardChoice pending={make.isPending} onChoose={make.mutate} onClose={onDone} />;
}
