import { useTranslation } from "react-i18next";
import { api, body } from "../core/api/client";
import { useAction } from "../core/api/useAction";
import { confirm } from "../core/ui/confirm";
import { taskParams } from "./paths";
import { applyLocally } from "./sync";
import type { Task, TaskChanges } from "./types";

export async function patchTask(task: Task, changes: TaskChanges): Promise<Task> {
  const params = taskParams(task);
  try {
    const saved = await body(api.PATCH("/v3/boards/{id}/tasks/{tid}", { params, body: changes }));
    applyLocally(task.boardId, [saved]);
    return saved;
  } catch (error) {
    // Most refusals mean that this tab is behind.
    applyLocally(task.boardId, []);
    throw error;
  }
}

export function useChangeTask(task: Task) {
  return useAction({
    run: (changes: TaskChanges) => patchTask(task, changes),
  });
}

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
