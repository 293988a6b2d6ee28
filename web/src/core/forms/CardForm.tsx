import { Button, Stack } from "@mantine/core";
import type { ComponentProps, ReactNode } from "react";

interface Props {
  action: string;
  pending: boolean;
  onSubmit: ComponentProps<"form">["onSubmit"];
  children: ReactNode;
}

/** The form of a `CardPage`, whose button is as wide as the card. */
export function CardForm({ action, pending, onSubmit, children }: Props) {
  return (
    <form onSubmit={onSubmit}>
      <Stack gap="sm">
        {children}
        <Button type="submit" mt="xs" loading={pending}>
          {action}
        </Button>
      </Stack>
    </form>
  );
}
