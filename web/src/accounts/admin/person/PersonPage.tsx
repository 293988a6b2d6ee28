import { Button, Group } from "@mantine/core";
import { EyeOff } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link, Redirect, useParams } from "wouter";
import { Page } from "../../../core/layout/Page";
import { Slot } from "../../../core/plugins/Slot";
import { TabBar } from "../../../core/plugins/Tabs";
import { useMe } from "../../../core/session/useSession";
import { Empty, Loaded } from "../../../core/ui/states";
import { type AccountProps, personHref, useAccount } from "../../account/queries";
import { AccountBadges } from "../AccountBadges";
import { AccountFacts } from "./AccountFacts";
import { AccountTab } from "./AccountTab";
import { PersonGroups } from "./PersonGroups";
import { SiteRolesSection } from "./SiteRolesSection";

const TABS = [
  { path: "", label: "admin:person.work" },
  { path: "account", label: "common:nav.account" },
] as const;

function Person({ account, tab }: AccountProps & { tab: string }) {
  const { t } = useTranslation("admin");
  const me = useMe();
  const { username } = account;
  const own = me.oid === account.oid;
  if (own && tab) return <Redirect href="/account" replace />;

  const settings = own && (
    <Button component={Link} href="/account" size="xs" variant="default">
      {t("person.settings")}
    </Button>
  );
  const tabs = me.admin && !own && (
    <TabBar tabs={[...TABS]} base={personHref(username)} current={tab} />
  );
  const description = (
    <Group gap={6}>
      @{username}
      <AccountBadges account={account} />
    </Group>
  );
  return (
    <Page
      title={account.name}
      description={description}
      parent={me.admin ? { href: "/admin", label: t("people.title") } : undefined}
      width="narrow"
      actions={settings}
      tabs={tabs}
    >
      {!own && !me.admin && <AccountFacts account={account} />}
      {me.admin && tab && <AccountTab account={account} />}
      {(own || me.admin) && !tab && (
        <>
          <PersonGroups account={account} />
          <Slot name="person.sections" props={{ username }} />
          {own && me.admin && <SiteRolesSection account={account} />}
        </>
      )}
    </Page>
  );
}

/** One person, as they themselves, a site admin or one of their managers may see them. */
export default function PersonPage() {
  const { t } = useTranslation("admin");
  const { username = "", tab = "" } = useParams();
  const account = useAccount(username);
  return (
    <Loaded query={account}>
      {(found) =>
        "oid" in found ? (
          <Person key={found.oid} account={found} tab={tab} />
        ) : (
          <Page title={found.name} description={`@${found.username}`} width="narrow">
            <Empty icon={EyeOff} title={t("person.private")}>
              {t("person.privateText")}
            </Empty>
          </Page>
        )
      }
    </Loaded>
  );
}
