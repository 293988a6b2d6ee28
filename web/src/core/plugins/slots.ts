import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { Group, Me, Member, Message, Site, Topic } from "../api/types";
import type { LabelKey } from "../i18n/namespaces";

export interface Entry<Props> {
  /** Lower comes first; 50 by default. Ties go by the features' names. */
  order?: number;
  /** Decides, without loading any code, whether the entry shows. `me` is null when signed out. */
  when?: (context: Props & { me: Me | null; site: Site }) => boolean;
}

/** A piece of a page. Give it a `lazy()` component. */
export interface Fill<Props = object> extends Entry<Props> {
  component: ComponentType<Props>;
}

/** A tab. `path` is its segment of the address; deeper addresses reach it too. */
export interface Tab<Props = object> extends Fill<Props> {
  path: string;
  label: LabelKey;
  icon?: LucideIcon;
}

export interface NavLink extends Entry<object> {
  href: string;
  /** The link is not marked as current on the pages below its address. */
  exact?: boolean;
  label: LabelKey;
  icon: LucideIcon;
}

export interface BarLink extends Omit<NavLink, "exact"> {
  /** The other addresses at which the link is marked as current. */
  covers?: RegExp;
  /** Renders an `UnreadCount`. */
  badge?: ComponentType;
}

export interface GroupProps {
  group: Group;
}
export interface MemberProps extends GroupProps {
  member: Member;
}
export interface TopicProps extends GroupProps {
  topic: Topic;
}
export interface MessageProps extends TopicProps {
  message: Message;
}

/** An item of a message's menu. Its component mounts when chosen, and calls `onDone` to end. */
export interface MessageAction extends Entry<MessageProps> {
  label: LabelKey;
  icon: LucideIcon;
  component: ComponentType<MessageProps & { onDone: () => void }>;
}

/** Every place that a feature can add to. A feature declares its own by augmenting this. */
export interface Slots {
  /** Links at the top of the sidebar. Label them from `common`, or every page loads your strings. */
  "sidebar.links": NavLink;
  /** Sections of the sidebar, below the groups. */
  "sidebar.sections": Fill;
  /** Links in a phone's bottom bar, which has room for few. */
  "bar.links": BarLink;
  /** Links in the top bar, or a phone's bottom bar: an icon, then a `<span>` with a short label. */
  "header.items": Fill;
  /** Notices above every signed-in page. */
  "app.banners": Fill;
  /** Components that show nothing, and work for as long as someone is signed in. */
  "app.background": Fill;
  /** The first whose `when` holds replaces every signed-in page. */
  "app.gates": Fill;
  /** What waits for a decision, below the home page's next meeting; render a `<Section>`, or nothing. */
  "home.main": Fill;
  /** The end of the home page's narrow column. */
  "home.aside": Fill;
  /** Below the sign-in form. `next` is the path to return to. */
  "login.extras": Fill<{ next: string }>;
  /** Hides the password form, or sign-up, while `when` holds. */
  "login.hide": Entry<object> & { part: "password" | "signup" };
  /** At /account/:path. */
  "account.tabs": Tab;
  /** At /admin/:path, for site admins. */
  "admin.tabs": Tab;
  /** At /groups/:gid/:path. */
  "group.tabs": Tab<GroupProps>;
  /** Sections of a group's settings, which every member can open. */
  "group.settings": Fill<GroupProps>;
  /** Buttons above the list of members. */
  "members.actions": Fill<GroupProps>;
  /** Sections below the list of members. */
  "members.sections": Fill<GroupProps>;
  /** At /groups/:gid/topics/:topicId/:path. Fills a flex column that has no padding. */
  "topic.tabs": Tab<TopicProps>;
  /** Controls beside a topic's name. */
  "topic.header": Fill<TopicProps>;
  /** The first whose `when` holds shows in place of the text of a message that has a `card`. */
  "message.card": Fill<MessageProps>;
  "message.actions": MessageAction;
  /** Below each message's text. Share one query among all messages. */
  "message.footers": Fill<MessageProps>;
}

export type SlotName = keyof Slots;
export type PropsOf<Name extends SlotName> = Slots[Name] extends Entry<infer Props> ? Props : never;
