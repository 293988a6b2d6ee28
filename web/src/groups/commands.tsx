import { Hash, UsersRound } from "lucide-react";
import { lazy } from "react";
import type { Command } from "../core/plugins/commands";

const NewGroupDialog = lazy(() => import("./NewGroupDialog"));
const NewTopicDialog = lazy(() => import("./topics/NewTopicDialog"));

export default [
  {
    label: "topics:create.title",
    icon: Hash,
    order: 60,
    at: ({ group, topic }) =>
      !topic &&
      group?.local_admin && { dialog: (close) => <NewTopicDialog group={group} onClose={close} /> },
  },
  {
    label: "common:nav.newGroup",
    icon: UsersRound,
    order: 61,
    dialog: (close) => <NewGroupDialog onClose={close} />,
  },
] satisfies Command[];
