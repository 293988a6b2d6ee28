import { useTranslation } from "react-i18next";
import { Page } from "../../core/layout/Page";
import { useMe } from "../../core/session/useSession";
import { OpenTasks } from "./OpenTasks";

export default function MyTasksPage() {
  const { t } = useTranslation("boards");
  return (
    <Page title={t("mine.title")} description={t("mine.description")} width="narrow">
      <OpenTasks username={useMe().username} />
    </Page>
  );
}
