import { Ellipsis, Plus } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { SidebarLink } from "../../core/shell/SidebarLink";
import { unreadChats } from "../../core/shell/unread";
import { Deferred } from "../../core/ui/Deferred";
import { IconButton } from "../../core/ui/IconButton";
import classes from "../../groups/GroupsNav.module.css";
import { Faces } from "./Faces";
import { type Conversation, titleOf, useRecent } from "./queries";

const StartDialog = lazy(() => import("./StartDialog"));

export default function ConversationsNav() {
  const { t } = useTranslation("direct");
  const [starting, setStarting] = useState(false);
  const { shown, more } = useRecent();
  const unread = unreadChats.useValue();
  const unreadIn = ({ id }: Conversation) => unread.find((chat) => chat.id === id);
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
      {more && (
        <SidebarLink href="/conversations" icon={Ellipsis} exact>
          {t("all")}
        </SidebarLink>
      )}
      <Deferred>{starting && <StartDialog onClose={() => setStarting(false)} />}</Deferred>
    </>
  );
}
