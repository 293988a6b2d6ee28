import { Button, Group, Stack } from "@mantine/core";
import type { ComponentProps, ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Guarded } from "../ui/Guarded";

interface Props {
  /** The verb on the submit button; "Save" by default. */
  action?: string;
  pending: boolean;
  /** Why the reader may not submit it. */
  whyNot?: string | null;
  onSubmit: ComponentProps<"form">["onSubmit"];
  children: ReactNode;
}

/** A form in a section of a page: its fields, then its button. */
export function Form({ action, pending, whyNot, onSubmit, children }: Props) {
  const { t } = useTranslation();
  return (
    <form onSubmit={onSubmit}>
      <Stack gap="sm">
        {children}
        <Group>
          <Guarded reason={whyNot}>
            <Button type="submit" loading={pending}>
              {action ?? t("save")}
            </Button>
          </Guarded>
        </Group>
      </Stack>
    </form>
  );
}
