import { Text, ThemeIcon, UnstyledButton } from "@mantine/core";
import { ChevronRight, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { GroupProps } from "../../core/plugins/slots";
import classes from "./InviteDialog.module.css";

export interface WayProps extends GroupProps {
  /** Puts another dialog in the place of the invite dialog. `null` brings that back. */
  show: (dialog: ReactNode) => void;
  onClose: () => void;
}

interface Props {
  icon: LucideIcon;
  title: string;
  hint: string;
  onClick: () => void;
}

/** A row of the invite dialog, which leads to another way of getting people in. */
export function Way({ icon: Icon, title, hint, onClick }: Props) {
  return (
    <UnstyledButton className={classes.way} onClick={onClick}>
      <ThemeIcon variant="light" size={34}>
        <Icon size={17} />
      </ThemeIcon>
      <span>
        <Text span display="block" fw={500}>
          {title}
        </Text>
        <Text span display="block" size="sm" c="dimmed">
          {hint}
        </Text>
      </span>
      <ChevronRight size={16} />
    </UnstyledButton>
  );
}
