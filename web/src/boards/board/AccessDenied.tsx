import { Button } from "@mantine/core";
import { Lock } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { Empty } from "../../core/ui/states";

export function AccessDenied({ back = "/board" }: { back?: string }) {
  const { t } = useTranslation("boards");
  const action = (
    <Button component={Link} href={back} variant="default">
      {t("denied.back")}
    </Button>
  );
  return (
    <div role="alert" className="itbkk-message">
      <Empty icon={Lock} title={t("denied.page")} action={action} />
    </div>
  );
}
