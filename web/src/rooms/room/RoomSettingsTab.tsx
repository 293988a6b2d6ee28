import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api } from "../../core/api/client";
import { queryClient } from "../../core/api/queryClient";
import { useAction } from "../../core/api/useAction";
import { Form } from "../../core/forms/Form";
import { Section } from "../../core/layout/Section";
import { confirm } from "../../core/ui/confirm";
import { DisplaysSection } from "../door/DisplaysSection";
import { AFFECTED, type Room, roomPath } from "../queries";
import { ApproversSection } from "./ApproversSection";
import { BasicFields, RuleFields } from "./RoomFields";
import { roomBody, useRoomForm } from "./roomForm";

function RulesSection({ room }: { room: Room }) {
  const { t } = useTranslation(["rooms", "common"]);
  const form = useRoomForm(room);
  const save = useAction({
    run() {
      // Sending only what was touched leaves alone what another admin has changed meanwhile.
      const touched = Object.entries(roomBody(form.values)).filter(([key]) => form.isDirty(key));
      return api.PATCH("/rooms/{room}", { ...roomPath(room), body: Object.fromEntries(touched) });
    },
    refresh: AFFECTED,
    form,
    success: t("common:saved"),
  });
  return (
    <Section title={t("rules.title")} description={t("rules.hint")}>
      <Form pending={save.isPending} onSubmit={form.onSubmit(() => save.mutate())}>
        <BasicFields form={form} />
        <RuleFields form={form} />
      </Form>
    </Section>
  );
}

function DeleteSection({ room }: { room: Room }) {
  const { t } = useTranslation("rooms");
  const [, navigate] = useLocation();
  const remove = useAction({
    run: () => api.DELETE("/rooms/{room}", roomPath(room)),
    refresh: [["rooms", "list"], ["calendar"]],
    onSuccess() {
      navigate("/rooms");
      queryClient.invalidateQueries({ queryKey: ["rooms"], refetchType: "none" });
    },
  });

  async function ask() {
    const title = t("room.deleteTitle", { name: room.friendly_name });
    const question = { title, message: t("room.deleteText"), action: t("room.delete") };
    if (await confirm({ ...question, danger: true })) remove.mutate();
  }

  const button = (
    <Button color="red" variant="light" loading={remove.isPending} onClick={ask}>
      {t("room.delete")}
    </Button>
  );
  return <Section title={t("room.delete")} description={t("room.deleteText")} actions={button} />;
}

export default function RoomSettingsTab({ room }: { room: Room }) {
  return (
    <>
      <ApproversSection room={room} />
      <RulesSection room={room} />
      <DisplaysSection room={room} />
      <DeleteSection room={room} />
    </>
  );
}
