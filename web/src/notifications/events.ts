import type { Me, Schemas } from "../core/api/types";

export type EventType = Schemas["NoticeType"];
export type Channel = Schemas["Channel"];
export type Service = Schemas["Service"];

export const SERVICES = {
  discord: { name: "Discord", example: "https://discord.com/api/webhooks/…" },
  slack: { name: "Slack", example: "https://hooks.slack.com/services/…" },
} satisfies Record<Service, object>;

const HEADINGS = ["talk", "boards", "groups", "managing", "rooms", "approving", "admin"] as const;
export type Heading = (typeof HEADINGS)[number];

/** A record, so that a new event type fails the type check until it has a place. */
const HEADING_OF: Record<EventType, Heading> = {
  MENTIONED_IN_CHAT: "talk",
  DIRECT_MESSAGE: "talk",
  REPLIED_IN_THREAD: "talk",
  POSTED_IN_CHAT: "talk",
  EVENT_CREATED: "talk",
  EVENT_REMINDER: "talk",
  EVENT_MOVED: "talk",
  EVENT_CANCELLED: "talk",
  POLL_OPENED: "talk",
  POLL_REMINDER: "talk",
  POLL_CLOSED: "talk",
  POLL_DECIDED: "talk",
  AVAILABILITY_REQUESTED: "talk",
  CALENDAR_FEED_BROKEN: "groups",
  TASK_ASSIGNED: "boards",
  TASK_DUE_SOON: "boards",
  TASK_COMMENTED: "boards",
  MENTIONED_IN_TASK: "boards",
  TASK_UNBLOCKED: "boards",
  BOARD_SHARED: "boards",
  USER_INVITED_TO_GROUP: "groups",
  USER_ADDED_TO_GROUP: "groups",
  USER_ADDED_TO_TOPIC: "groups",
  TOPIC_JOIN_DECLINED: "groups",
  USER_GROUP_ROLE_CHANGED: "groups",
  USER_REMOVED_FROM_GROUP: "groups",
  WEBHOOK_DISABLED: "groups",
  DAILY_SUMMARY: "groups",
  MAIL_BOUNCED: "groups",
  INVITATION_BOUNCED: "managing",
  GROUP_MEMBER_INVITED: "managing",
  TOPIC_JOIN_REQUESTED: "managing",
  GROUP_MEMBER_JOINED: "managing",
  GROUP_ROLE_CHANGED: "managing",
  GROUP_MEMBER_REMOVED: "managing",
  BOOKING_STATUS_CHANGED: "rooms",
  BOOKING_EVENT_CHANGED: "rooms",
  BOOKING_CHECK_IN: "rooms",
  BOOKING_LEFT_WAITLIST: "rooms",
  ROOM_ACCESS_GRANTED: "rooms",
  ROOM_ACCESS_REVOKED: "rooms",
  BOOKING_APPROVAL_REQUESTED: "approving",
  ROOM_ACCESS_REQUESTED: "approving",
  ADMIN_GROUP_CREATED: "admin",
  ADMIN_GROUP_DELETED: "admin",
  ADMIN_ROOM_CREATED: "admin",
  ADMIN_BOOKING_CREATED: "admin",
  ADMIN_BOOKING_UPDATED: "admin",
  ADMIN_BOOKING_STATUS_CHANGED: "admin",
  ADMIN_ROOM_ACCESS_GRANTED: "admin",
  ADMIN_ROOM_ACCESS_REVOKED: "admin",
};

export function isEventType(name: string): name is EventType {
  return Object.hasOwn(HEADING_OF, name);
}

export function eventsUnder(heading: Heading): EventType[] {
  return Object.keys(HEADING_OF)
    .filter(isEventType)
    .filter((one) => HEADING_OF[one] === heading);
}

/** Leaves out what could never reach this person. */
export function headingsFor(me: Me): Heading[] {
  const hidden = { admin: !me.admin, approving: !me.roles.length } as Record<Heading, boolean>;
  return HEADINGS.filter((heading) => !hidden[heading]);
}

export const GROUP_EVENTS = [
  "GROUP_MEMBER_INVITED",
  "GROUP_MEMBER_JOINED",
  "GROUP_ROLE_CHANGED",
  "GROUP_MEMBER_REMOVED",
  "BOOKING_STATUS_CHANGED",
] as const;
export const TOPIC_EVENTS = [
  "MENTIONED_IN_CHAT",
  "EVENT_CREATED",
  "EVENT_REMINDER",
  "EVENT_MOVED",
  "EVENT_CANCELLED",
] as const;
