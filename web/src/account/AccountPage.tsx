import { useTranslation } from "react-i18next";
import { useParams } from "wouter";
import { useSlot } from "../plugins/registry";
import { TabBar, TabPanel } from "../plugins/Tabs";
import { useMe } from "../session/useSession";
import { Page } from "../ui/Page";

export default function AccountPage() {
  const { t } = useTranslation();
  const { tab = "" } = useParams();
  const me = useMe();
  const tabs = useSlot("account.tabs", {});
  return (
    <Page
      title={t("nav.account")}
      description={`@${me.username}`}
      width="narrow"
      tabs={<TabBar tabs={tabs} base="/account" current={tab} />}
    >
      <TabPanel tabs={tabs} current={tab} props={{}} />
    </Page>
  );
}
