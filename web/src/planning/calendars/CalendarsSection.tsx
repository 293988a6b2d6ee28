import { Badge, Button, Menu, Switch, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useFileDialog } from "@mantine/hooks";
import { Ellipsis, FileUp, Link2 } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { confirm } from "../../core/ui/confirm";
import { IconButton } from "../../core/ui/IconButton";
import { Loaded } from "../../core/ui/states";
import { useUpload } from "../../core/uploads/useUpload";
import { AFFECTED, type OwnCalendar, pathOf, useOwnCalendars } from "./queries";

function useImport(replaced?: OwnCalendar) {
  const { upload } = useUpload();
  const bring = useAction({
    async run(file: File) {
      const name = replaced
        ? undefined
        : file.name.replace(/\.ics$/i, "").slice(0, 100) || undefined;
      const query = { upload: await upload(file), name, replace: replaced?.id };
      return api.POST("/users/calendars/import", { params: { query } });
    },
    refresh: AFFECTED,
  });
  const chooser = useFileDialog({
    accept: ".ics,text/calendar",
    multiple: false,
    resetOnOpen: true,
    onChange: (files) => files?.[0] && bring.mutate(files[0]),
  });
  return { choose: chooser.open, isPending: bring.isPending };
}

function FollowDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation(["planning", "common"]);
  const form = useForm({ initialValues: { url: "", name: "" } });
  const follow = useAction({
    run: ({ url, name }: typeof form.values) =>
      api.POST("/users/calendars", { body: { url, name: name.trim() || null } }),
    refresh: AFFECTED,
    form,
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={t("own.follow")}
      action={t("common:add")}
      pending={follow.isPending}
      onSubmit={form.onSubmit((values) => follow.mutate(values))}
      onClose={onClose}
    >
      <TextInput
        label={t("own.address")}
        description={t("own.where")}
        placeholder="https://… · webcal://…"
        autoComplete="off"
        spellCheck={false}
        required
        data-autofocus
        {...form.getInputProps("url")}
      />
      <TextInput
        label={t("common:name")}
        placeholder={t("own.ownName")}
        maxLength={100}
        {...form.getInputProps("name")}
      />
    </FormDialog>
  );
}

function Details({ calendar }: { calendar: OwnCalendar }) {
  const { t } = useTranslation("planning");
  const dates = useDates();
  const { host, events, read_time, problem, notes } = calendar;
  const facts = [
    host ?? t("own.file"),
    read_time && t("own.events", { count: events }),
    read_time && t("own.read", { time: dates.relative(read_time) }),
  ];
  return (
    <>
      {facts.filter(Boolean).join(" · ")}
      {problem && (
        <Text size="sm" c="var(--mantine-color-error)">
          {problem} {read_time && t("own.kept")}
        </Text>
      )}
      {notes.length > 0 && (
        <details>
          <summary>{t("own.notes")}</summary>
          {notes.map((note) => (
            <div key={note}>{note}</div>
          ))}
        </details>
      )}
    </>
  );
}

function CalendarRow({ calendar }: { calendar: OwnCalendar }) {
  const { t } = useTranslation(["planning", "common"]);
  const { name, state, host, busy } = calendar;
  const path = pathOf(calendar);
  const write = useAction({ run: (call: () => Promise<unknown>) => call(), refresh: AFFECTED });
  const change = useAction({
    run: (body: Schemas["CalendarChanges"]) => api.PUT("/users/calendars/{id}", { ...path, body }),
    refresh: AFFECTED,
  });
  const replace = useImport(calendar);

  async function remove() {
    const question = { title: t("own.removeTitle", { name }), message: t("own.removeText") };
    if (await confirm({ ...question, action: t("common:remove"), danger: true }))
      write.mutate(() => api.DELETE("/users/calendars/{id}", path));
  }

  return (
    <Row title={name} detail={<Details calendar={calendar} />}>
      {state !== "ok" && (
        <Badge color={state === "broken" ? "red" : "gray"}>{t(`own.${state}`)}</Badge>
      )}
      <Switch
        label={t("own.busy")}
        checked={(change.isPending ? change.variables.busy : null) ?? busy}
        onChange={({ currentTarget }) => change.mutate({ busy: currentTarget.checked })}
      />
      <Menu>
        <Menu.Target>
          <IconButton icon={Ellipsis} label={t("own.menu", { name })} loading={replace.isPending} />
        </Menu.Target>
        <Menu.Dropdown>
          {host ? (
            <Menu.Item
              onClick={() => write.mutate(() => api.POST("/users/calendars/{id}/refresh", path))}
            >
              {t("own.refresh")}
            </Menu.Item>
          ) : (
            <Menu.Item onClick={replace.choose}>{t("own.replace")}</Menu.Item>
          )}
          <Menu.Item color="red" onClick={remove}>
            {t("common:remove")}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </Row>
  );
}

export function CalendarsSection() {
  const { t } = useTranslation("planning");
  const [following, setFollowing] = useState(false);
  const calendars = useOwnCalendars(3000);
  const bring = useImport();
  const actions = (
    <>
      <Button
        size="xs"
        variant="default"
        leftSection={<FileUp size={15} />}
        loading={bring.isPending}
        onClick={bring.choose}
      >
        {t("own.import")}
      </Button>
      <Button
        size="xs"
        variant="default"
        leftSection={<Link2 size={15} />}
        onClick={() => setFollowing(true)}
      >
        {t("own.follow")}
      </Button>
    </>
  );
  return (
    <Section title={t("own.title")} description={t("own.text")} actions={actions}>
      <Loaded query={calendars} empty={<Text c="dimmed">{t("own.none")}</Text>}>
        {(all) => (
          <Rows>
            {all.map((calendar) => (
              <CalendarRow key={calendar.id} calendar={calendar} />
            ))}
          </Rows>
        )}
      </Loaded>
      {following && <FollowDialog onClose={() => setFollowing(false)} />}
    </Section>
  );
}
