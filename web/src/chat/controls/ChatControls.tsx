import { useQuery } from "@tanstack/react-query";
import { Pin } from "lucide-react";
import { lazy, type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { useLive } from "../../core/live/useLive";
import { Deferred } from "../../core/ui/Deferred";
import { IconButton } from "../../core/ui/IconButton";
import type { Address } from "../chat";
import { placeQuery } from "../place";
import { useView } from "../useView";
import { LEVEL_ICONS } from "./levels";

const LevelDialog = lazy(() => import("./LevelDialog"));

/** The pins and the reader's level, for a chat's header. `children` are further settings. */
export function ChatControls({ chat, children }: { chat: Address; children?: ReactNode }) {
  const { t } = useTranslation("chat");
  const [, navigate] = useLocation();
  const { pins } = useView();
  const level = useQuery({ ...placeQuery(chat), ...useLive(["me/levels"]) }).data?.level;
  const [choosing, setChoosing] = useState(false);
  return (
    <>
      <IconButton
        icon={Pin}
        label={t("pins.title")}
        aria-pressed={pins}
        variant={pins ? "light" : "subtle"}
        onClick={() => navigate(pins ? chat.href : `${chat.href}?pins`)}
      />
      <IconButton
        icon={LEVEL_ICONS[level ?? "mentions"]}
        label={level ? t("level.now", { level: t(`level.${level}.name`) }) : t("level.title")}
        onClick={() => setChoosing(true)}
      />
      <Deferred>
        {choosing && (
          <LevelDialog chat={chat} onClose={() => setChoosing(false)}>
            {children}
          </LevelDialog>
        )}
      </Deferred>
    </>
  );
}
