import { Button, Group, Modal, Text } from "@mantine/core";
import { Globe, Lock } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { hasStatus } from "../../core/api/errors";
import { useAction } from "../../core/api/useAction";
import { Guarded } from "../../core/ui/Guarded";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import { boardParams } from "../paths";
import { useRights } from "../rights";
import { boardKey } from "../sync";
import type { Board } from "../types";

function Confirmation({ board, onClose }: { board: Board; onClose: () => void }) {
  const { t } = useTranslation(["boards", "common"]);
  useReturnFocus();
  // Fixed when asked, so that someone else's change cannot turn the answer into its opposite.
  const [mode] = useState<Board["visibility"]>(
    board.visibility === "PUBLIC" ? "PRIVATE" : "PUBLIC",
  );
  const [problem, setProblem] = useState<string | null>(null);
  const change = useAction({
    run: () =>
      api.PATCH("/v3/boards/{id}", { params: boardParams(board), body: { visibility: mode } }),
    refresh: [boardKey(board.id)],
    onSuccess: onClose,
    onError: (error) =>
      setProblem(t(hasStatus(error, 403) ? "visibility.forbidden" : "visibility.failed")),
  });
  const question = t("visibility.question", { mode: t(`visibility.${mode}`) });
  return (
    <Modal opened title={t("visibility.title")} onClose={onClose}>
      <Text className="itbkk-message" role="alert" c={problem ? "red" : undefined}>
        {problem ?? `${t(`visibility.means${mode}`)} ${question}`}
      </Text>
      <Group justify="flex-end" gap="xs" mt="lg">
        <Button variant="default" className="itbkk-button-cancel" onClick={onClose} data-autofocus>
          {t("common:cancel")}
        </Button>
        <Button
          className="itbkk-button-confirm"
          loading={change.isPending}
          onClick={() => change.mutate()}
        >
          {t("visibility.confirm")}
        </Button>
      </Group>
    </Modal>
  );
}

export function VisibilityToggle({ board }: { board: Board }) {
  const { t } = useTranslation("boards");
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Guarded reason={useRights(board).whyNotControl}>
        <Button
          className="itbkk-board-visibility"
          variant="default"
          size="xs"
          leftSection={board.visibility === "PUBLIC" ? <Globe size={14} /> : <Lock size={14} />}
          title={t(`visibility.means${board.visibility}`)}
          aria-haspopup="dialog"
          onClick={() => setAsking(true)}
        >
          {t(`visibility.${board.visibility}`)}
        </Button>
      </Guarded>
      {asking && <Confirmation board={board} onClose={() => setAsking(false)} />}
    </>
  );
}
