import { Group, Popover, Stack, Text } from "@mantine/core";
import { useClickOutside } from "@mantine/hooks";
import { type RefObject, useState } from "react";
import { Slot } from "../plugins/Slot";
import type { Fill } from "../plugins/slots";
import { Avatar } from "../ui/Avatar";
import { useReturnFocus } from "../ui/useReturnFocus";
import classes from "./PersonCard.module.css";

export interface CardProps {
  username: string;
  name: string;
  onClose: () => void;
}

declare module "../plugins/slots" {
  interface Slots {
    /** Buttons on the card that a name opens. */
    "person.card": Fill<CardProps>;
  }
}

export default function Card({
  opener,
  ...person
}: CardProps & { opener: RefObject<HTMLElement | null> }) {
  const { username, name, onClose } = person;
  const [card, setCard] = useState<HTMLElement | null>(null);
  useClickOutside(onClose, null, [card, opener.current]);
  useReturnFocus();
  return (
    <Popover
      opened
      onDismiss={onClose}
      closeOnClickOutside={false}
      position="bottom-start"
      width={280}
      shadow="md"
      withRoles={false}
      trapFocus
    >
      <Popover.Target>
        <span className={classes.target} />
      </Popover.Target>
      <Popover.Dropdown ref={setCard} role="dialog" aria-label={name}>
        {/* Mantine closes every open dialog on Escape, unless the focused element says not to. */}
        <Stack
          gap="sm"
          className={classes.card}
          tabIndex={-1}
          data-autofocus
          data-mantine-stop-propagation
        >
          <Group wrap="nowrap">
            <Avatar name={name} username={username} size={72} />
            <div>
              <Text fw={600} size="lg" lh={1.25}>
                <bdi>{name}</bdi>
              </Text>
              <Text c="dimmed" size="sm">
                <bdi dir="ltr">@{username}</bdi>
              </Text>
            </div>
          </Group>
          <Slot name="person.card" props={person} />
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
