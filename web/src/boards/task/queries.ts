import { useQuery } from "@tanstack/react-query";
import { api, body } from "../../core/api/client";
import { allPages, usePagedList } from "../../core/api/paging";
import { taskParams } from "../paths";
import { partsKey } from "../sync";
import type { Task } from "../types";

const TASK = "/v3/boards/{id}/tasks/{tid}";

export function useComments(task: Task) {
  return useQuery({
    queryKey: [...partsKey(task.id), "comments"],
    queryFn: () => allPages(api.GET(`${TASK}/comments`, { params: taskParams(task) })),
  });
}

export function useHistory(task: Task) {
  return usePagedList([...partsKey(task.id), "history"], () =>
    api.GET(`${TASK}/history`, { params: taskParams(task) }),
  );
}

export function useAttachments(task: Task) {
  return useQuery({
    queryKey: [...partsKey(task.id), "attachments"],
    queryFn: () => allPages(api.GET(`${TASK}/attachments`, { params: taskParams(task) })),
  });
}

export function useSourceMessage(task: Task) {
  return useQuery({
    queryKey: ["messageOf", task.id],
    queryFn: () => body(api.GET(`${TASK}/message`, { params: taskParams(task) })),
  });
}

export function downloadHref(task: Task, attachmentId: string): string {
  return `/api/v3/boards/${task.boardId}/tasks/${task.id}/attachments/${attachmentId}`;
}

export const isLink = (deliverable: string) => deliverable.includes("://");
