import { Button, Group, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Row, Rows, Section } from "../../core/layout/Section";
import { Avatar } from "../../core/ui/Avatar";
import { Loaded } from "../../core/ui/states";
import { useBlocked } from "../usePeople";
import { useBlocking } from "./queries";

export default function BlocksTab() {
  const { t } = useTranslation("direct");
  const { mutate, isPending } = useBlocking();
  const [typed, setTyped] = useState("");
  const nobody = (
    <Text c="dimmed" size="sm">
      {t("blocks.none")}
    </Text>
  );
  return (
    <Section title={t("blocks.title")} description={t("blocks.effect")}>
      <Loaded query={useBlocked()} empty={nobody}>
        {(people) => (
          <Rows>
            {people.map(({ username, name }) => (
              <Row
                key={username}
                lead={<Avatar name={name} />}
                title={name}
                detail={<bdi>@{username}</bdi>}
              >
                <Button
                  size="xs"
                  variant="default"
                  onClick={() => mutate({ username, blocked: false })}
                >
                  {t("blocks.unblock")}
                </Button>
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          const username = typed.trim().replace(/^@/, "");
          if (username) mutate({ username, blocked: true }, { onSuccess: () => setTyped("") });
        }}
      >
        <Group gap="xs" align="flex-end" mt="sm">
          <TextInput
            label={t("blocks.username")}
            autoCapitalize="none"
            value={typed}
            onChange={({ currentTarget }) => setTyped(currentTarget.value)}
          />
          <Button type="submit" variant="default" loading={isPending}>
            {t("blocks.block")}
          </Button>
        </Group>
      </form>
    </Section>
  );
}
