import { ActionIcon, type ActionIconProps, type ElementProps } from "@mantine/core";
import type { LucideIcon } from "lucide-react";

interface Props extends ActionIconProps, ElementProps<"button", keyof ActionIconProps> {
  icon: LucideIcon;
  label: string;
}

export function IconButton({ icon: Icon, label, ...props }: Props) {
  return (
    <ActionIcon aria-label={label} title={label} {...props}>
      <Icon size={17} />
    </ActionIcon>
  );
}
