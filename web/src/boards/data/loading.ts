import { api } from "../../core/api/client";
import { allPages, firstPage, LARGEST_PAGE, type ListPage, pageAt } from "../../core/api/paging";
import type { BoardState, Status, Task } from "../types";

const PAGE = 100;
/** A long column's last cards come with its first, so that one can add and move to its end. */
const TAIL = 30;

export type Stock = Pick<BoardState, "tasks" | "unread" | "whole">;

/** What the page has asked for beyond the first cards of each column. */
export interface Wishes {
  whole: boolean;
  links: Set<string>;
}

/** A poll and the reply to one's own write can arrive in either order; the newer version wins. */
export function merged(tasks: Task[], changed: Task[], deleted: string[] = []): Task[] {
  if (changed.length + deleted.length === 0) return tasks;
  const byId = new Map(tasks.map((task) => [task.id, task]));
  for (const task of changed) {
    if (task.version >= (byId.get(task.id)?.version ?? 0)) byId.set(task.id, task);
  }
  for (const id of deleted) byId.delete(id);
  return [...byId.values()];
}

function list(id: string, query: object) {
  return api.GET("/v3/boards/{id}/tasks", { params: { path: { id }, query } });
}

async function everything(id: string): Promise<Stock> {
  const tasks = await allPages(list(id, { ...LARGEST_PAGE, archived: "any" }));
  return { tasks, unread: {}, whole: true };
}

function withPage(stock: Stock, statusId: string, { items, next }: ListPage<Task>): Stock {
  const { [statusId]: _, ...unread } = stock.unread;
  if (next) unread[statusId] = { link: next, after: items.at(-1)?.position ?? "" };
  return { ...stock, tasks: merged(stock.tasks, items), unread };
}

/** A small board comes whole, and a large one by column: as far down as each had been read. */
export async function loadAfresh(id: string, statuses: Status[], wishes: Wishes, had: Task[]) {
  const total = statuses.reduce((sum, one) => sum + one.taskCount + one.archivedCount, 0);
  if (wishes.whole || total <= LARGEST_PAGE.limit) return everything(id);
  let stock: Stock = { tasks: [], unread: {}, whole: false };
  async function load({ id: statusId, taskCount }: Status) {
    const read = had.filter(({ status }) => status.id === statusId).length - TAIL;
    const limit = Math.min(Math.max(PAGE, read), LARGEST_PAGE.limit);
    const query = { sortBy: "position", filterStatuses: [statusId] };
    const [head, tail] = await Promise.all([
      firstPage(list(id, { ...query, limit })),
      taskCount > limit ? firstPage(list(id, { ...query, limit: TAIL, direction: "desc" })) : null,
    ]);
    stock = withPage({ ...stock, tasks: merged(stock.tasks, tail?.items ?? []) }, statusId, head);
  }
  await Promise.all(statuses.filter(({ taskCount }) => taskCount > 0).map(load));
  return stock;
}

/** Reads what has been wished for. The result adds that to the stock as it is by then. */
export async function loadWished(id: string, stock: Stock, wishes: Wishes) {
  if (wishes.whole && !stock.whole) {
    const all = await everything(id);
    return ({ tasks }: Stock): Stock => ({ ...all, tasks: merged(all.tasks, tasks) });
  }
  const wanted = Object.entries(stock.unread).filter(([, { link }]) => wishes.links.has(link));
  const pages = await Promise.all(
    wanted.map(async ([statusId, { link }]) => [statusId, await pageAt<Task>(link)] as const),
  );
  return (latest: Stock) => pages.reduce((sum, page) => withPage(sum, ...page), latest);
}
