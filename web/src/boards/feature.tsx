import { ListTodo, SquareCheckBig, SquareKanban } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../core/plugins/feature";
import type { Board } from "./types";

declare module "../core/i18n/namespaces" {
  interface Namespaces {
    boards: typeof import("./en.json");
  }
}

declare module "../core/plugins/slots" {
  interface Slots {
    /** Controls beside a board's filters. `board.can` says what the reader may do. */
    "board.toolbar": Fill<{ board: Board }>;
  }
}

export default {
  routes: [
    { path: "/board", component: lazy(() => import("./lists/BoardsPage")) },
    { path: "/board/:id/*?", access: "either", component: lazy(() => import("./board/BoardPage")) },
    { path: "/tasks", component: lazy(() => import("./lists/MyTasksPage")) },
  ],
  slots: {
    "bar.links": [
      {
        href: "/tasks",
        covers: /^\/board/,
        label: "common:nav.tasksShort",
        icon: ListTodo,
        order: 30,
      },
    ],
    "sidebar.links": [
      { href: "/board", label: "common:nav.boards", icon: SquareKanban, order: 30 },
      { href: "/tasks", label: "common:nav.tasks", icon: ListTodo, order: 31 },
    ],
    "group.tabs": [
      {
        path: "boards",
        label: "boards:title",
        icon: SquareKanban,
        order: 30,
        component: lazy(() => import("./lists/GroupBoardsTab")),
      },
    ],
    "message.actions": [
      {
        label: "boards:chat.make",
        icon: SquareCheckBig,
        when: ({ group, message }) =>
          message.kind === "text" && !group.archived && group.roles.join() !== "observer",
        component: lazy(() => import("./messages/MakeTask")),
      },
    ],
    "message.footers": [
      {
        when: ({ message }) => message.task !== null,
        component: lazy(() => import("./messages/MessageTask")),
      },
    ],
    "person.sections": [{ component: lazy(() => import("./lists/PersonTasks")) }],
  },
} satisfies Feature;
