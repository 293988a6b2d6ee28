import { useDocumentVisibility } from "@mantine/hooks";
import { useEffect } from "react";
import { useLocation } from "wouter";
import { api, body } from "../../core/api/client";
import { queryClient } from "../../core/api/queryClient";
import { inView } from "../../core/shell/inView";
import { NOTIFICATIONS, useBell } from "../queries";

/** The pages that show one task or request. Chats say for themselves what was read. */
const ONE_THING = /\/task\/|^\/requests\//;

async function markRead(page: string) {
  const latest = await body(api.GET("/notifications", { params: { query: { limit: 20 } } }));
  const seen = latest.filter(({ read, link }) => !read && link === page);
  for (const { id } of seen) {
    await api.POST("/notifications/{id}/read", { params: { path: { id } } });
  }
  if (seen.length) await queryClient.invalidateQueries({ queryKey: NOTIFICATIONS });
}

/** Marks as read the notifications that lead to the page on screen, so they are not pushed. */
export function useReadOnSight() {
  const [path] = useLocation();
  const page = inView.useValue() ?? (ONE_THING.test(path) ? path : null);
  const visible = useDocumentVisibility() === "visible";
  const bell = useBell().data;
  const newest = bell?.unread ? bell.newest : null;
  useEffect(() => {
    // After a failure they stay unread, which needs no notice.
    if (newest && visible && page) markRead(page).catch(() => {});
  }, [newest, visible, page]);
}
