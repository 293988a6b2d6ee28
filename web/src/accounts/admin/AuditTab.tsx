import { Anchor, Group, NativeSelect, Text } from "@mantine/core";
import { History } from "lucide-react";
import { Fragment, useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { Row, Rows, Section } from "../../core/layout/Section";
import { Time } from "../../core/time/Time";
import { Empty, Loaded } from "../../core/ui/states";
import { personHref } from "../account/queries";
import { Pager } from "./Pager";
import { SearchBox } from "./SearchBox";
import { useSearchPages } from "./useSearchPages";

type Entry = Schemas["AuditEntryView"];

const KINDS = [
  "account",
  "group",
  "member",
  "invitation",
  "topic",
  "board",
  "room",
  "booking",
] as const;

function Named({ href, name }: { href: string; name: string }) {
  return (
    <Anchor component={Link} href={href} inherit underline="always" c="inherit">
      {name}
    </Anchor>
  );
}

function Who({ person }: { person: Entry["actor"] }) {
  const { t } = useTranslation(["admin", "common"]);
  if (!person) return t("audit.system");
  if (!person.username) return t("common:deletedUser");
  return <Named href={personHref(person.username)} name={person.name} />;
}

function EntryRow({ entry }: { entry: Entry }) {
  const { t } = useTranslation("admin");
  const { action, actor, subject, gid, group_name, detail, time } = entry;
  // Any feature may record an action, so one with no wording here shows as its own words.
  const wording: Record<string, string> = t("audit.actions", { returnObjects: true });
  const words = action.replace(/[._]/g, " ").replace(/^./, (first) => first.toUpperCase());
  const facts = {
    subject: subject && <Who person={subject} />,
    group: group_name ? (
      <Named href={`/groups/${gid}`} name={group_name} />
    ) : (
      gid && t("audit.deletedGroup", { gid })
    ),
    detail: detail !== group_name && detail,
    actor: (
      <>
        {t("audit.by")} <Who person={actor} />
      </>
    ),
  };
  const line = Object.entries(facts)
    .filter(([, fact]) => fact)
    .map(([name, fact], index) => (
      <Fragment key={name}>
        {index > 0 && " · "}
        {fact}
      </Fragment>
    ));
  return (
    <Row title={wording[action.replace(".", "_")] ?? words} detail={line}>
      <Text size="sm" c="dimmed">
        <Time at={time} />
      </Text>
    </Row>
  );
}

export default function AuditTab() {
  const { t } = useTranslation("admin");
  const [username, setUsername] = useState("");
  const [action, setAction] = useState("");
  const entries = useSearchPages(["audit", username, action], "site/audit", (paging) =>
    api.GET("/audit", { params: { query: { username, action, ...paging } } }),
  );
  const kinds = KINDS.map((value) => ({ value, label: t(`audit.kinds.${value}`) }));
  return (
    <Section title={t("audit.title")} description={t("audit.hint")}>
      <Group gap="xs">
        <SearchBox
          label={t("audit.username")}
          flex="1 1 180px"
          onSearch={(text) => setUsername(text.replace(/^@/, ""))}
        />
        <NativeSelect
          aria-label={t("audit.kind")}
          data={[{ value: "", label: t("audit.kinds.all") }, ...kinds]}
          value={action}
          onChange={(event) => setAction(event.currentTarget.value)}
        />
      </Group>
      <Loaded query={entries} empty={<Empty icon={History} title={t("audit.empty")} />}>
        {(found) => (
          <Rows>
            {found.map((entry) => (
              <EntryRow key={entry.id} entry={entry} />
            ))}
          </Rows>
        )}
      </Loaded>
      <Pager {...entries.paging} />
    </Section>
  );
}
