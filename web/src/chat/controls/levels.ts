import { AtSign, BellOff, BellRing } from "lucide-react";

export const LEVEL_ICONS = { all: BellRing, mentions: AtSign, muted: BellOff };
export const LEVELS = ["all", "mentions", "muted"] as const;
