import { SquareKanban, SquarePlus } from "lucide-react";
import { lazy } from "react";
import type { Command } from "../core/plugins/commands";
import { boardHref } from "./paths";

const NewBoardDialog = lazy(() => import("./lists/NewBoardDialog"));

export default [
  {
    label: "boards:commands.newTask",
    also: "boards:task.add",
    icon: SquarePlus,
    order: 20,
    at: ({ board }) => board?.can.editAllTasks && { href: `${boardHref(board)}/task/add` },
  },
  {
    label: "boards:list.new",
    icon: SquareKanban,
    order: 62,
    dialog: (close) => <NewBoardDialog onClose={close} />,
  },
] satisfies Command[];
