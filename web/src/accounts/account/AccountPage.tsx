import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link, useParams } from "wouter";
import { Page } from "../../core/layout/Page";
import { useSlot } from "../../core/plugins/registry";
import { TabBar, TabPanel } from "../../core/plugins/Tabs";
import { useMe } from "../../core/session/useSession";
import { personHref } from "./queries";

export default function AccountPage() {
  const { t } = useTranslation(["account", "common"]);
  const { tab = "" } = useParams();
  const me = useMe();
  const tabs = useSlot("account.tabs", {});
  const work = (
    <Button component={Link} href={personHref(me.username)} size="xs" variant="default">
      {t("myGroups")}
    </Button>
  );
  return (
    <Page
      title={t("common:nav.account")}
      description={`@${me.username}`}
      width="narrow"
      actions={work}
      tabs={<TabBar tabs={tabs} base="/account" current={tab} />}
    >
      <TabPanel tabs={tabs} current={tab} props={{}} />
    </Page>
  );
}
