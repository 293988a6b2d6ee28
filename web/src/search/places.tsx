import { useQueries } from "@tanstack/react-query";
import { DoorOpen, Hash, SquareKanban } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { boardHref } from "../boards/paths";
import { useBoards } from "../boards/queries";
import { Faces } from "../chat/direct/Faces";
import { titleOf, useConversations } from "../chat/direct/queries";
import type { Target } from "../core/plugins/commands";
import { useSite } from "../core/session/useSession";
import { Avatar } from "../core/ui/Avatar";
import { topicHref, topicsQuery, useGroups } from "../groups/queries";
import { roomHref, useRooms } from "../rooms/queries";
import type { Scope } from "./filters";

export interface Place extends Target {
  kind: "topic" | "conversation" | "group" | "board" | "room";
  href: string;
  name: string;
  /** What tells it from others of its name. */
  detail?: string | null;
  icon: ReactNode;
  /** How to search in it, if one can. */
  scope?: Scope;
  /** The id of its chat. */
  chat?: string;
  /** The other person, in a conversation of two. */
  username?: string | null;
}

/** Everywhere that the reader can go by name. Most of it is in the sidebar's cache already. */
export function usePlaces() {
  const { t } = useTranslation("search");
  const groups = useGroups();
  const active = groups.data?.filter(({ archived }) => !archived) ?? [];
  const topics = useQueries({
    queries: active.map(({ gid }) => ({ ...topicsQuery(gid), staleTime: 60_000 })),
  });
  const conversations = useConversations(useSite().direct_messages);
  const boards = useBoards();
  const rooms = useRooms();

  const places: Place[] = [
    ...active.flatMap((group, index) =>
      (topics[index]?.data ?? []).map(
        (topic): Place => ({
          kind: "topic",
          href: topicHref(group.gid, topic.id),
          name: topic.topic,
          detail: group.name,
          icon: <Hash size={17} />,
          scope: topic.member ? { gid: String(group.gid), topic_id: topic.id } : undefined,
          chat: topic.id,
          group,
          topic,
        }),
      ),
    ),
    ...(conversations.data ?? []).map(
      (one): Place => ({
        kind: "conversation",
        href: `/conversations/${one.id}`,
        name: titleOf(one),
        detail: one.people.flatMap(({ username }) => (username ? `@${username}` : [])).join(" "),
        icon: <Faces conversation={one} size={20} />,
        scope: { conversation_id: one.id },
        chat: one.id,
        username: one.people.length === 1 ? one.people[0]?.username : null,
      }),
    ),
    ...(groups.data ?? []).map(
      (group): Place => ({
        kind: "group",
        href: `/groups/${group.gid}`,
        name: group.name,
        detail: group.archived ? t("archived") : null,
        icon: <Avatar name={group.name} size={20} square />,
        scope: { gid: String(group.gid) },
        group: group.archived ? undefined : group,
      }),
    ),
    ...(boards.data ?? []).map(
      (board): Place => ({
        kind: "board",
        href: boardHref(board),
        name: board.name,
        detail: board.groupName,
        icon: <SquareKanban size={17} />,
        scope: { board_id: board.id },
        board,
      }),
    ),
    ...(rooms.data ?? []).map(
      ({ room_name, friendly_name }): Place => ({
        kind: "room",
        href: roomHref(room_name),
        name: friendly_name,
        detail: room_name === friendly_name ? null : room_name,
        icon: <DoorOpen size={17} />,
      }),
    ),
  ];
  const queries = [groups, ...topics, conversations, boards, rooms];
  return {
    places,
    loading: queries.some((query) => query.isLoading),
    failed: queries.some((query) => query.isLoadingError),
  };
}

/** The place that a path lies in: a topic rather than its group. */
export function placeAt(places: Place[], path: string): Place | undefined {
  return places.find(({ href }) => `${path}/`.startsWith(`${href}/`));
}
