import { Lock } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Redirect, useParams } from "wouter";
import { Page } from "../layout/Page";
import { useSlot } from "../plugins/registry";
import { TabBar, TabPanel } from "../plugins/Tabs";
import { useMe } from "../session/useSession";
import { Empty } from "../ui/states";

export default function AdminPage() {
  const { t } = useTranslation();
  const { tab = "" } = useParams();
  const me = useMe();
  const tabs = useSlot("admin.tabs", {});
  if (!me.admin) {
    return (
      <Empty icon={Lock} title={t("errors.forbidden")}>
        {t("errors.adminsOnly")}
      </Empty>
    );
  }
  if (!tab && tabs[0]?.path) return <Redirect href={`/admin/${tabs[0].path}`} replace />;
  return (
    <Page title={t("nav.admin")} tabs={<TabBar tabs={tabs} base="/admin" current={tab} />}>
      <TabPanel tabs={tabs} current={tab} props={{}} />
    </Page>
  );
}
