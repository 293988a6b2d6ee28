import { Button, Stack } from "@mantine/core";
import type { ComponentProps, ReactNode } from "react";
import classes from "./CardForm.module.css";

interface Props {
  action: string;
  pending: boolean;
  onSubmit: ComponentProps<"form">["onSubmit"];
  children: ReactNode;
}

/** The form of a `CardPage`, whose button is as wide as the card. */
export function CardForm({ action, pending, onSubmit, children }: Props) {
  return (
    <form className={classes.form} onSubmit={onSubmit}>
      <Stack gap="sm">
        {children}
        <div className={classes.action}>
          <Button type="submit" mt="xs" fullWidth loading={pending}>
            {action}
          </Button>
        </div>
      </Stack>
    </form>
  );
}
