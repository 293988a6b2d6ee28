import { Menu } from "@mantine/core";
import { Ellipsis, Link2, Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { Label } from "../../core/i18n/Label";
import { useSlot } from "../../core/plugins/registry";
import type { MessageAction, MessageProps } from "../../core/plugins/slots";
import { useMe } from "../../core/session/useSession";
import { confirm } from "../../core/ui/confirm";
import { Deferred } from "../../core/ui/Deferred";
import { IconButton } from "../../core/ui/IconButton";
import { toast } from "../../core/ui/toast";
import { useGroupAccess } from "../../groups/access";
import { topicHref } from "../../groups/queries";
import { useDelete } from "../writes";
import classes from "./Message.module.css";

interface ItemsProps extends MessageProps {
  onEdit: () => void;
  onDelete: () => void;
  onAction: (action: MessageAction) => void;
}

function Items({ onEdit, onDelete, onAction, ...props }: ItemsProps) {
  const { t } = useTranslation(["chat", "common"]);
  const { group, topic, message } = props;
  const [, navigate] = useLocation();
  const { whyNotWrite, whyNotManage } = useGroupAccess(group);
  const actions = useSlot("message.actions", props);
  const mine = useMe().username === message.username;

  async function copyLink() {
    const href = `${topicHref(group.gid, topic.id)}?message=${message.id}`;
    try {
      await navigator.clipboard.writeText(location.origin + href);
      toast.success(t("common:copied"));
    } catch {
      // Browsers offer no clipboard over plain HTTP. The address bar can hold the link instead.
      navigate(href);
    }
  }

  return (
    <>
      {mine && topic.message_perm && (
        <Menu.Item leftSection={<Pencil size={15} />} onClick={onEdit}>
          {t("common:edit")}
        </Menu.Item>
      )}
      <Menu.Item leftSection={<Link2 size={15} />} onClick={copyLink}>
        {t("menu.copyLink")}
      </Menu.Item>
      {actions.map((action) => (
        <Menu.Item
          key={action.key}
          leftSection={<action.icon size={15} />}
          onClick={() => onAction(action)}
        >
          <Label of={action.label} />
        </Menu.Item>
      ))}
      {!(mine ? whyNotWrite : whyNotManage) && (
        <Menu.Item color="red" leftSection={<Trash2 size={15} />} onClick={onDelete}>
          {t("common:delete")}
        </Menu.Item>
      )}
    </>
  );
}

export default function MessageMenu({ onEdit, ...props }: MessageProps & { onEdit: () => void }) {
  const { t } = useTranslation(["chat", "common"]);
  const [running, setRunning] = useState<MessageAction | null>(null);
  const remove = useDelete(props.topic, props.message);

  async function askToDelete() {
    const question = { title: t("menu.deleteTitle"), message: t("menu.deleteText") };
    if (await confirm({ ...question, action: t("common:delete"), danger: true })) remove.mutate();
  }

  return (
    <>
      <Menu width={200}>
        <Menu.Target>
          <IconButton
            icon={Ellipsis}
            label={t("menu.label")}
            variant="default"
            size={28}
            className={classes.actions}
          />
        </Menu.Target>
        <Menu.Dropdown>
          <Items {...props} onEdit={onEdit} onDelete={askToDelete} onAction={setRunning} />
        </Menu.Dropdown>
      </Menu>
      <Deferred>
        {running && <running.component {...props} onDone={() => setRunning(null)} />}
      </Deferred>
    </>
  );
}
