import { Ellipsis, Plus } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { SidebarLink } from "../../core/shell/SidebarLink";
import { unreadChats } from "../../core/shell/unread";
import { Deferred } from "../../core/ui/Deferred";
import { IconButton } from "../../core/ui/IconButton";
import classes from "../../groups/GroupsNav.module.css";
import { Faces } from "./Faces";
import { type Conversation, titleOf, useConversations } from "./queries";

const StartDialog = lazy(() => import("./StartDialog"));

const RECENT = 6;

export default function ConversationsNav() {
  const { t } = useTranslation("direct");
  const [location] = useLocation();
  const [starting, setStarting] = useState(false);
  const all = useConversations().data ?? [];
  const unread = unreadChats.useValue();
  const unreadIn = ({ id }: Conversation) => unread.find((chat) => chat.id === id);
  const shown = all.filter(
    (one, index) => index < RECENT || unreadIn(one) || location.endsWith(one.id),
  );
  return (
    <>
      <div className={classes.heading}>
        {t("title")}
        <IconButton
          icon={Plus}
          label={t("start.title")}
          size={26}
          onClick={() => setStarting(true)}
        />
      </div>
      {shown.map((one) => (
        <SidebarLink
          key={one.id}
          href={`/conversations/${one.id}`}
          icon={<Faces conversation={one} size={20} />}
          unread={unreadIn(one)?.messages}
          personal={unreadIn(one)?.personal}
        >
          <bdi>{titleOf(one)}</bdi>
        </SidebarLink>
      ))}
      {shown.length < all.length && (
        <SidebarLink href="/conversations" icon={Ellipsis} exact>
          {t("all")}
        </SidebarLink>
      )}
      <Deferred>{starting && <StartDialog onClose={() => setStarting(false)} />}</Deferred>
    </>
  );
}
