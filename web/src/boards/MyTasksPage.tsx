import { useTranslation } from "react-i18next";
import { useMe } from "../session/useSession";
import { Page } from "../ui/Page";
import { OpenTasks } from "./OpenTasks";

export default function MyTasksPage() {
  const { t } = useTranslation("boards");
  return (
    <Page title={t("mine.title")} description={t("mine.description")} width="narrow">
      <OpenTasks username={useMe().username} />
    </Page>
  );
}
