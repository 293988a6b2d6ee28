import { Button, Checkbox, Group, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { Row, Rows, Section } from "../../core/layout/Section";
import { CopyButton } from "../../core/ui/CopyButton";
import { confirm } from "../../core/ui/confirm";
import { Loaded } from "../../core/ui/states";
import { AFFECTED, type Room, roomPath, useDisplays } from "../queries";

function DisplayRow({ room, display }: { room: Room; display: Schemas["DisplayView"] }) {
  const { t } = useTranslation("rooms");
  const path = { room: room.room_name, id: display.id };
  const revoke = useAction({
    run: () => api.DELETE("/rooms/{room}/displays/{id}", { params: { path } }),
    refresh: AFFECTED,
  });

  async function ask() {
    const title = t("displays.revokeTitle", { name: display.name });
    const question = { title, message: t("displays.revokeText"), action: t("displays.revoke") };
    if (await confirm({ ...question, danger: true })) revoke.mutate();
  }

  return (
    <Row
      title={display.name}
      detail={t(display.show_titles ? "displays.titled" : "displays.plain")}
    >
      <Button component="a" href={display.path} target="_blank" variant="default" size="xs">
        {t("displays.open")}
      </Button>
      <CopyButton value={location.origin + display.path} variant="default" size="xs">
        {t("displays.copy")}
      </CopyButton>
      <Button variant="default" size="xs" loading={revoke.isPending} onClick={ask}>
        {t("displays.revoke")}
      </Button>
    </Row>
  );
}

export function DisplaysSection({ room }: { room: Room }) {
  const { t } = useTranslation("rooms");
  const displays = useDisplays(room);
  const form = useForm({ initialValues: { name: t("displays.defaultName"), show_titles: false } });
  const add = useAction({
    run: (body: Schemas["NewDisplay"]) =>
      api.POST("/rooms/{room}/displays", { ...roomPath(room), body }),
    refresh: AFFECTED,
    form,
  });
  return (
    <Section title={t("displays.title")} description={t("displays.hint")}>
      <form onSubmit={form.onSubmit((values) => add.mutate(values))}>
        <Group gap="sm" mb="sm">
          <TextInput
            aria-label={t("displays.name")}
            flex="1 1 140px"
            required
            {...form.getInputProps("name")}
          />
          <Checkbox
            label={t("displays.showTitles")}
            {...form.getInputProps("show_titles", { type: "checkbox" })}
          />
          <Button type="submit" variant="default" loading={add.isPending}>
            {t("displays.add")}
          </Button>
        </Group>
      </form>
      <Loaded query={displays}>
        {(all) => (
          <Rows>
            {all.map((display) => (
              <DisplayRow key={display.id} room={room} display={display} />
            ))}
          </Rows>
        )}
      </Loaded>
    </Section>
  );
}
