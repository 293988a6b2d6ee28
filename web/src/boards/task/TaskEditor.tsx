import { useForm } from "@mantine/form";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation, useSearchParams } from "wouter";
import { api, body } from "../../core/api/client";
import { showError, useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { confirm, openQuestion } from "../../core/ui/confirm";
import { isStale, patch } from "../data/edits";
import { boardHref, boardParams, taskHref } from "../paths";
import { applyLocally, fetchTask } from "../sync";
import type { BoardState, Task } from "../types";
import { Conflict } from "./Conflict";
import { type Draft, differing, draftOf, only, withoutBlankItems } from "./draft";
import { TaskFields } from "./TaskFields";

/** Adds a task, or edits one. Only the fields that were changed here are ever sent. */
export function TaskEditor({ state, task }: { state: BoardState; task?: Task }) {
  const { t } = useTranslation(["boards", "common"]);
  const { board, statuses } = state;
  const [, navigate] = useLocation();
  const [search] = useSearchParams();
  const statusId = (statuses.find(({ id }) => id === search.get("status")) ?? statuses[0])?.id;
  const [opened] = useState(task);
  const [theirs, setTheirs] = useState<Task | null>(null);
  const [initial] = useState(() => draftOf(task, statusId ?? ""));
  const form = useForm({ initialValues: initial });
  const leave = () => navigate(task ? taskHref(task) : boardHref(board), { replace: true });

  async function add(draft: Draft) {
    const params = boardParams(board);
    applyLocally(board.id, [
      await body(api.POST("/v3/boards/{id}/tasks", { params, body: draft })),
    ]);
  }

  async function change(seen: Task, draft: Draft) {
    const fields = differing(initial, draft);
    try {
      const changes = { ...only(draft, fields), version: seen.version };
      if (fields[0]) applyLocally(board.id, [await patch(seen, changes)]);
    } catch (error) {
      if (isStale(error)) setTheirs(await fetchTask(seen));
      throw error;
    }
  }

  const save = useAction({
    run: (draft: Draft) => (opened ? change(theirs ?? opened, draft) : add(draft)),
    onSuccess: leave,
    onError: (error) => isStale(error) || showError(error, form),
  });

  async function close() {
    // Escape reaches every open dialog, but is meant for the question on top.
    if (openQuestion.get()) return;
    const question = { title: t("task.discardTitle"), message: t("task.discardText") };
    const untouched = differing(initial, form.getValues()).length === 0;
    if (untouched || (await confirm({ ...question, action: t("task.discard"), danger: true }))) {
      leave();
    }
  }

  return (
    <FormDialog
      title={t(task ? "task.edit" : "task.add")}
      action={t(theirs ? "conflict.save" : "common:save")}
      size="720px"
      pending={save.isPending}
      onSubmit={form.onSubmit((draft) => save.mutate(withoutBlankItems(draft)))}
      onClose={close}
    >
      {theirs && <Conflict key={theirs.version} initial={initial} theirs={theirs} />}
      <TaskFields state={state} task={task} form={form} />
    </FormDialog>
  );
}
