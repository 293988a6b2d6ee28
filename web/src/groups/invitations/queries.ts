import { useQuery } from "@tanstack/react-query";
import { api, body } from "../../core/api/client";
import { allPages, LARGEST_PAGE } from "../../core/api/paging";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { useLive } from "../../core/live/useLive";
import { shareable } from "./address";

export type Invitation = Schemas["InvitationView"];
export type JoinLink = Schemas["JoinLinkView"];
export type LinkPreview = Schemas["LinkPreviewView"];
export type Role = Invitation["roles"][number];

export const MINE = ["invitations", "mine"];
export const sentKey = (gid: number) => ["groups", gid, "invitations"];
export const linksKey = (gid: number) => ["groups", gid, "join-links"];

const newestFirst = <Offer extends { creation_time: string }>(offers: Offer[]) =>
  offers.toSorted((a, b) => Date.parse(b.creation_time) - Date.parse(a.creation_time));

export function useMyInvitations() {
  return useQuery({
    queryKey: MINE,
    queryFn: () => allPages(api.GET("/invitations")),
    select: newestFirst,
    ...useLive(["me/invitations"]),
  });
}

export function useSentInvitations(gid: number) {
  const params = { path: { gid }, query: LARGEST_PAGE };
  return useQuery({
    queryKey: sentKey(gid),
    queryFn: () => allPages(api.GET("/groups/{gid}/invitations", { params })),
    select: newestFirst,
    ...useLive([`group/${gid}/invitations`]),
  });
}

export function useJoinLinks(gid: number) {
  return useQuery({
    queryKey: linksKey(gid),
    queryFn: () => allPages(api.GET("/groups/{gid}/join-links", { params: { path: { gid } } })),
    select: newestFirst,
    ...useLive([`group/${gid}/invitations`]),
  });
}

/** Null if the server did not keep it. */
export function useLinkAddress({ gid, id }: JoinLink) {
  return useQuery({
    // Apart from the group's keys: it never changes, and reading a revoked one again would fail.
    queryKey: ["join-link", id],
    queryFn: () =>
      body(api.GET("/groups/{gid}/join-links/{id}", { params: { path: { gid, id } } })),
    staleTime: Number.POSITIVE_INFINITY,
    select: ({ url }) => url && shareable(url),
  });
}

type Feedback = Pick<Parameters<typeof useAction>[0], "form" | "onSuccess">;

export function useCreateLink(gid: number, feedback?: Feedback) {
  return useAction({
    run: (link: Schemas["NewJoinLink"]) =>
      api.POST("/groups/{gid}/join-links", { params: { path: { gid } }, body: link }),
    refresh: [linksKey(gid)],
    ...feedback,
  });
}

export function useLinkPreview(token: string) {
  return useQuery({
    queryKey: ["join", token],
    queryFn: () => body(api.POST("/join/preview", { body: { token } })),
    enabled: token !== "",
    // Following a mailed link uses it up, so asking again would turn a success into an error.
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });
}
