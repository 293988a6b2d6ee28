import { Group, Text } from "@mantine/core";
import { SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import type { Reply } from "../../core/api/types";
import { Row, Rows } from "../../core/layout/Section";
import { useMe } from "../../core/session/useSession";
import { Avatar } from "../../core/ui/Avatar";
import { Empty, Loaded } from "../../core/ui/states";
import { personHref } from "../account/queries";
import { Pager } from "./Pager";
import { SearchBox } from "./SearchBox";
import { useSearchPages } from "./useSearchPages";

export type Found = Reply<"/accounts">[number];

interface Props {
  /** List everyone until something is typed, each with a link to their page. For site admins. */
  browse?: boolean;
  /** What goes at the end of a person's row. */
  children: (person: Found) => ReactNode;
}

function PersonRow({ person, browse, children }: Props & { person: Found }) {
  const { name, username } = person;
  const address = "emails" in person && person.emails[0];
  return (
    <Row
      lead={<Avatar name={name} username={username} />}
      title={name}
      href={browse ? personHref(username) : undefined}
      detail={address ? `@${username} · ${address}` : `@${username}`}
    >
      {children(person)}
    </Row>
  );
}

/**
 * Finds people. Site admins search by any part of a name or an address. Everyone else must know
 * the complete address, or the username, which is taken as typed and not looked up.
 */
export function PersonSearch(props: Props) {
  const { t } = useTranslation("admin");
  const { admin } = useMe();
  const [name, setName] = useState("");
  const [email, setEmail] = useState("");
  const username = !admin && email.match(/^@?([^@\s]+)$/)?.[1];
  const searching = admin ? Boolean(props.browse || name || email) : Boolean(email) && !username;
  const people = useSearchPages(
    ["people", name, email],
    "site/accounts",
    (paging) => api.GET("/accounts", { params: { query: { name, email, ...paging } } }),
    searching,
  );
  const nobody = (
    <Empty icon={SearchX} title={t("search.nobody")}>
      {!admin && t("search.completeOnly")}
    </Empty>
  );
  return (
    <>
      <Group gap="xs">
        {admin && (
          <SearchBox label={t("search.name")} onSearch={setName} flex="1 1 160px" data-autofocus />
        )}
        <SearchBox
          label={t(admin ? "search.email" : "search.exact")}
          onSearch={setEmail}
          flex="1 1 160px"
          data-autofocus
        />
      </Group>
      {username && (
        <Rows>
          <Row title={`@${username}`} detail={t("search.asUsername")}>
            {props.children({ username, name: username })}
          </Row>
        </Rows>
      )}
      {searching && (
        <>
          <Loaded query={people} empty={nobody}>
            {(found) => (
              <Rows>
                {found.map((person) => (
                  <PersonRow key={person.username} person={person} {...props} />
                ))}
              </Rows>
            )}
          </Loaded>
          <Pager {...people.paging} />
        </>
      )}
      {!searching && !username && (
        <Text size="sm" c="dimmed">
          {t(admin ? "search.anyPart" : "search.completeOnly")}
        </Text>
      )}
    </>
  );
}
