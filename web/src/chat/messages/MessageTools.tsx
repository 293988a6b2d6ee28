import { ActionIcon, Menu } from "@mantine/core";
import {
  Ellipsis,
  Link2,
  type LucideIcon,
  MessageSquareDot,
  MessageSquareReply,
  Pencil,
  Pin,
  PinOff,
  SmilePlus,
  Trash2,
  Users,
} from "lucide-react";
import { lazy, type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import type { Message } from "../../core/api/types";
import { Label } from "../../core/i18n/Label";
import { useSlot } from "../../core/plugins/registry";
import type { MessageProps } from "../../core/plugins/slots";
import { useMe } from "../../core/session/useSession";
import { confirm } from "../../core/ui/confirm";
import { Deferred } from "../../core/ui/Deferred";
import { IconButton } from "../../core/ui/IconButton";
import { toast } from "../../core/ui/toast";
import { useChat } from "../chat";
import { EmojiButton } from "../emoji/EmojiButton";
import classes from "./Message.module.css";
import { useDelete, usePin, useReact } from "./writes";

const ReactorsDialog = lazy(() => import("./ReactorsDialog"));

const QUICK = ["👍", "❤️", "🎉"];

function item(Icon: LucideIcon, label: string, onClick: () => void, color?: string) {
  return (
    <Menu.Item color={color} leftSection={<Icon size={15} />} onClick={onClick}>
      {label}
    </Menu.Item>
  );
}

/** The items that other features add. Choosing one hands over what it mounts. */
function AddedItems({ onRun, ...props }: MessageProps & { onRun: (running: ReactNode) => void }) {
  return useSlot("message.actions", props).map((action) => (
    <Menu.Item
      key={action.key}
      leftSection={<action.icon size={15} />}
      onClick={() => onRun(<action.component {...props} onDone={() => onRun(null)} />)}
    >
      <Label of={action.label} />
    </Menu.Item>
  ));
}

interface Props {
  message: Message;
  inThread: boolean;
  onEdit: () => void;
  onMarkUnread?: (message: Message) => void;
}

export default function MessageTools({ message, inThread, onEdit, onMarkUnread }: Props) {
  const { t } = useTranslation(["chat", "common"]);
  const { href, within, whyNotPost, mayReact, mayDelete } = useChat();
  const [, navigate] = useLocation();
  const [running, setRunning] = useState<ReactNode>(null);
  const [react, pin, remove] = [useReact(message), usePin(message), useDelete(message)];
  const mine = useMe().username === message.username && !message.imported;
  const { id, reply_to, pinned } = message;

  async function copyLink() {
    const link = `${href}?${reply_to ? `thread=${reply_to}&` : ""}message=${id}`;
    try {
      await navigator.clipboard.writeText(location.origin + link);
      toast.success(t("common:copied"));
    } catch {
      // Browsers offer no clipboard over plain HTTP. The address bar can hold the link instead.
      navigate(link);
    }
  }

  async function askToDelete() {
    const text = t(message.thread ? "menu.deleteRoot" : "menu.deleteText");
    const question = { title: t("menu.deleteTitle"), message: text };
    if (await confirm({ ...question, action: t("common:delete"), danger: true })) remove.mutate();
  }

  const showReactors = () =>
    setRunning(<ReactorsDialog message={message} onDone={() => setRunning(null)} />);

  return (
    <>
      <div className={classes.tools}>
        {mayReact &&
          QUICK.map((emoji) => (
            <ActionIcon
              key={emoji}
              aria-label={t("reactions.with", { emoji })}
              onClick={() => react(emoji)}
            >
              {emoji}
            </ActionIcon>
          ))}
        {mayReact && <EmojiButton icon={SmilePlus} label={t("reactions.add")} onPick={react} />}
        {!inThread && !whyNotPost && (
          <IconButton
            icon={MessageSquareReply}
            label={t("thread.start")}
            onClick={() => navigate(`${href}?thread=${id}`)}
          />
        )}
        <Menu width={210} position="bottom-end">
          <Menu.Target>
            <IconButton icon={Ellipsis} label={t("menu.label")} />
          </Menu.Target>
          <Menu.Dropdown>
            {mine && !whyNotPost && !message.card && item(Pencil, t("common:edit"), onEdit)}
            {onMarkUnread && item(MessageSquareDot, t("unread.mark"), () => onMarkUnread(message))}
            {!whyNotPost &&
              item(pinned ? PinOff : Pin, t(pinned ? "pins.unpin" : "pins.pin"), () =>
                pin.mutate(),
              )}
            {message.reactions.length > 0 && item(Users, t("reactions.who"), showReactors)}
            {item(Link2, t("menu.copyLink"), copyLink)}
            {within && <AddedItems {...within} message={message} onRun={setRunning} />}
            {(mayDelete === "any" || (mine && mayDelete === "own")) &&
              item(Trash2, t("common:delete"), askToDelete, "red")}
          </Menu.Dropdown>
        </Menu>
      </div>
      <Deferred>{running}</Deferred>
    </>
  );
}
