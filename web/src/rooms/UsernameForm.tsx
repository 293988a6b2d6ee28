import { Button, Group, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { messageOf } from "../core/api/errors";
import { useAction } from "../core/api/useAction";
import { AFFECTED } from "./queries";

interface Props {
  /** The verb on the button. */
  action: string;
  run: (username: string) => Promise<unknown>;
}

/** Adds someone to a list by their username. */
export function UsernameForm({ action, run }: Props) {
  const { t } = useTranslation("rooms");
  const [username, setUsername] = useState("");
  const add = useAction({
    run,
    refresh: AFFECTED,
    onSuccess: () => setUsername(""),
    // The field shows it.
    onError: () => {},
  });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (username.trim()) add.mutate(username.trim());
      }}
    >
      <Group align="flex-start" gap="xs" mb="sm">
        <TextInput
          aria-label={t("username")}
          placeholder={t("username")}
          flex={1}
          required
          autoCapitalize="none"
          value={username}
          error={add.error && messageOf(add.error)}
          onChange={({ currentTarget }) => setUsername(currentTarget.value)}
        />
        <Button type="submit" variant="default" loading={add.isPending}>
          {action}
        </Button>
      </Group>
    </form>
  );
}
