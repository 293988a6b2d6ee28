import { Button, Group, NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useDocumentTitle, useHash, useLocalStorage } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { hasStatus } from "../../core/api/errors";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { CardPage } from "../../core/layout/CardPage";
import { Logo } from "../../core/layout/Logo";
import { browserZone, useDates } from "../../core/time/dates";
import { Loaded } from "../../core/ui/states";
import { Ballot } from "./ballot/Ballot";
import { useBallotDraft } from "./ballot/useBallotDraft";
import { Heading } from "./Heading";
import classes from "./Polls.module.css";

const ZONES = [...new Set([browserZone, ...Intl.supportedValuesOf("timeZone")])].sort();

interface Props {
  poll: Schemas["GuestPollView"];
  query: { key: string; ballot: string };
  onAnswered: (ballot: string) => void;
}

function GuestPoll({ poll, query, onAnswered }: Props) {
  const { t } = useTranslation("polls");
  const [zone, setZone] = useState(browserZone);
  const dates = useDates(zone);
  const draft = useBallotDraft(poll);
  const form = useForm({ initialValues: { name: poll.name ?? "" } });
  const send = useAction({
    run: (name: string) =>
      body(api.PUT("/guest-poll", { params: { query }, body: { name, votes: draft.votes() } })),
    refresh: [["guest-poll"]],
    form,
    onSuccess: ({ ballot }) => onAnswered(ballot),
  });
  useDocumentTitle(`${poll.title} · WeSchedule`);

  const open = poll.state === "open";
  const counts = draft.counts && form.values.name.trim() === poll.name;
  const confirm = (
    <form className={classes.confirm} onSubmit={form.onSubmit(({ name }) => send.mutate(name))}>
      <Group gap="xs" align="flex-end">
        <TextInput
          label={t("guest.name")}
          autoComplete="name"
          maxLength={100}
          required
          flex="1 1 140px"
          {...form.getInputProps("name")}
        />
        <Button type="submit" loading={send.isPending} disabled={counts}>
          {t("ballot.confirm")}
        </Button>
      </Group>
      <Text size="sm" c="dimmed" mt={4} role="status">
        {t(counts ? "guest.counts" : "guest.privacy")}
      </Text>
    </form>
  );
  const zones = (
    <NativeSelect
      size="xs"
      aria-label={t("guest.zone")}
      value={zone}
      data={ZONES.map((value) => ({ value, label: value.replaceAll("_", " ") }))}
      onChange={({ currentTarget }) => setZone(currentTarget.value)}
    />
  );
  return (
    <>
      <Heading poll={poll} dates={dates} order={1} actions={zones} />
      <Ballot poll={poll} dates={dates} draft={open ? draft : null} confirm={open && confirm} />
    </>
  );
}

/** A poll for whoever has its link. The key is the fragment, and the device keeps the ballot's. */
export default function GuestPage() {
  const { t } = useTranslation("polls");
  const key = useHash({ getInitialValueInEffect: false })[0].slice(1);
  const [ballot, setBallot] = useLocalStorage({
    key: `poll.ballot.${key}`,
    defaultValue: "",
    getInitialValueInEffect: false,
  });
  const query = { key, ballot };
  const poll = useQuery({
    queryKey: ["guest-poll", query],
    queryFn: () => body(api.GET("/guest-poll", { params: { query } })),
    enabled: key !== "",
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: "always",
  });
  if (!key || hasStatus(poll.error, 404))
    return <CardPage title={t("guest.dead")} description={t("guest.deadText")} />;
  return (
    <main className={classes.guest}>
      <Stack maw={960} mx="auto">
        <Logo />
        <Loaded query={poll}>
          {(loaded) => <GuestPoll key={key} poll={loaded} query={query} onAnswered={setBallot} />}
        </Loaded>
      </Stack>
    </main>
  );
}
