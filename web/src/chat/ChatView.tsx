import { useElementSize } from "@mantine/hooks";
import { lazy } from "react";
import { useTranslation } from "react-i18next";
import { Deferred } from "../core/ui/Deferred";
import { Loading } from "../core/ui/states";
import classes from "./Chat.module.css";
import { type Chat, ChatContext } from "./chat";
import { Pane } from "./Pane";
import { Panel } from "./panels/Panel";
import { useView } from "./useView";

const Pins = lazy(() => import("./panels/Pins"));

/** Narrower than this, a panel is a page of its own. */
const SIDE_BY_SIDE_PX = 720;

/** A chat, with a thread or its pins beside it. Keep `chat` the same object while it is the same. */
export function ChatView({ chat }: { chat: Chat }) {
  const { t } = useTranslation("chat");
  const { message, thread, pins, show } = useView();
  const { ref, width } = useElementSize();
  const open = thread !== null || pins;
  const covered = open && width < SIDE_BY_SIDE_PX;
  return (
    <ChatContext value={chat}>
      <div ref={ref} className={classes.chat}>
        <div className={classes.timeline} inert={covered}>
          <Pane thread={null} linked={thread ? null : message} covered={covered} />
        </div>
        {open && (
          <Panel
            title={t(thread ? "thread.title" : "pins.title")}
            whole={covered}
            onClose={() => show({})}
          >
            {thread ? (
              <Pane key={thread} thread={thread} linked={message} />
            ) : (
              <Deferred fallback={<Loading />}>
                <Pins stay={!covered} />
              </Deferred>
            )}
          </Panel>
        )}
      </div>
    </ChatContext>
  );
}
