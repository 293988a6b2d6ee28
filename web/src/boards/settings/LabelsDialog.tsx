import { Box, Group, Modal, Stack, Text, TextInput } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { confirm, openQuestion } from "../../core/ui/confirm";
import { IconButton } from "../../core/ui/IconButton";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import classes from "../Board.module.css";
import { InlineText } from "../fields/InlineText";
import { isEnter } from "../fields/keys";
import { Chip } from "../marks";
import { boardParams } from "../paths";
import { boardKey } from "../sync";
import type { BoardLabel, BoardState } from "../types";

const LABEL = "/v3/boards/{id}/labels/{lid}";
const CHOOSING_MS = 400;

function LabelRow({ boardId, label }: { boardId: string; label: BoardLabel }) {
  const { t } = useTranslation(["boards", "common"]);
  const [params, refresh] = [{ path: { id: boardId, lid: label.id } }, [boardKey(boardId)]];
  const change = useAction({
    run: (body: Schemas["LabelChanges"]) => api.PATCH(LABEL, { params, body }),
    refresh,
  });
  const remove = useAction({ run: () => api.DELETE(LABEL, { params }), refresh });
  const recolor = useDebouncedCallback((color: string) => change.mutate({ color }), {
    delay: CHOOSING_MS,
    flushOnUnmount: true,
  });
  const name = (change.isPending && change.variables.name) || label.name;
  const title = t("label.delete", { name });

  async function ask() {
    const question = { title, message: t("label.deleteText"), action: t("common:delete") };
    if (await confirm({ ...question, danger: true })) remove.mutate();
  }

  return (
    <Group gap="sm" wrap="nowrap">
      <input
        type="color"
        className={classes.swatch}
        aria-label={t("task.colorOf", { name })}
        defaultValue={label.color}
        onChange={(event) => recolor(event.currentTarget.value)}
      />
      <Box flex={1} miw={0}>
        <InlineText
          label={name}
          value={name}
          readOnly={false}
          required
          onSave={(name) => change.mutateAsync({ name }).then(Boolean, () => false)}
        >
          <Chip name={name} color={label.color} />
        </InlineText>
      </Box>
      <IconButton icon={Trash2} size={28} label={title} onClick={ask} />
    </Group>
  );
}

export function LabelsDialog({ state, onClose }: { state: BoardState; onClose: () => void }) {
  const { t } = useTranslation(["boards", "common"]);
  const { board, labels } = state;
  const [name, setName] = useState("");
  useReturnFocus();
  const add = useAction({
    run: () => api.POST("/v3/boards/{id}/labels", { params: boardParams(board), body: { name } }),
    refresh: [boardKey(board.id)],
    onSuccess: () => setName(""),
  });
  const submit = () => name.trim() && !add.isPending && add.mutate();
  return (
    <Modal
      opened
      title={t("field.labels")}
      closeOnEscape={openQuestion.useValue() === null}
      onClose={onClose}
    >
      <Stack gap={4}>
        <Text size="sm" c="dimmed">
          {t("label.hint")}
        </Text>
        {labels.map((label) => (
          <LabelRow key={label.id} boardId={board.id} label={label} />
        ))}
        <TextInput
          mt="xs"
          data-autofocus
          aria-label={t("label.new")}
          placeholder={t("label.new")}
          value={name}
          rightSection={
            <IconButton icon={Plus} size={28} label={t("common:add")} onClick={submit} />
          }
          onChange={(event) => setName(event.currentTarget.value)}
          onKeyDown={(event) => isEnter(event) && submit()}
        />
      </Stack>
    </Modal>
  );
}
