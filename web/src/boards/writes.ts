import { useTranslation } from "react-i18next";
import { api } from "../core/api/client";
import { useAction } from "../core/api/useAction";
import { confirm } from "../core/ui/confirm";
import { taskParams } from "./paths";
import { applyLocally } from "./sync";
import type { Task } from "./types";

/** Asks first. */
export function useDeleteTask(task: Task, onDeleted?: () => void) {
  const { t } = useTranslation(["boards", "common"]);
  const remove = useAction({
    run: () => api.DELETE("/v3/boards/{id}/tasks/{tid}", { params: taskParams(task) }),
    onSuccess() {
      onDeleted?.();
      applyLocally(task.boardId, [], [task.id]);
    },
  });
  return async () => {
    const message = t("task.deleteText", { title: task.title });
    const question = { title: t("task.deleteTitle"), message, action: t("common:delete") };
    if (await confirm({ ...question, danger: true })) remove.mutate();
  };
}
