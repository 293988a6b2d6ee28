import { Button, TextInput } from "@mantine/core";
import { Search, SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { Rows } from "../core/layout/Section";
import { collate } from "../core/text/collate";
import { Empty } from "../core/ui/states";
import { matchPeople, type Person, SEARCHABLE_FROM } from "./people";

const STEP = 100;

interface Props<P> {
  people: P[];
  /** Renders one `<Row>`, with a key. */
  children: (person: P) => ReactNode;
}

/** Members by name, managers first. A long list gains a filter and shows a part at a time. */
export function PeopleList<P extends Person & { local_admin: boolean }>({
  people,
  children,
}: Props<P>) {
  const { t } = useTranslation(["groups", "common"]);
  const [filter, setFilter] = useState("");
  const [limit, setLimit] = useState(STEP);
  const found = matchPeople(people, filter.trim()).sort(
    (a, b) => Number(b.local_admin) - Number(a.local_admin) || collate(a.name, b.name),
  );
  return (
    <>
      {(people.length >= SEARCHABLE_FROM || filter) && (
        <TextInput
          type="search"
          aria-label={t("members.filter")}
          placeholder={t("members.filter")}
          leftSection={<Search size={15} />}
          value={filter}
          onChange={(event) => setFilter(event.currentTarget.value)}
        />
      )}
      {found.length === 0 && <Empty icon={SearchX} title={t("members.nobody")} />}
      <Rows>{found.slice(0, limit).map(children)}</Rows>
      {found.length > limit && (
        <Button variant="default" mx="auto" onClick={() => setLimit(limit + STEP)}>
          {t("common:loadMore")}
        </Button>
      )}
    </>
  );
}
