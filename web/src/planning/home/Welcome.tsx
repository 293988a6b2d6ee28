import { Button } from "@mantine/core";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { useMe } from "../../core/session/useSession";
import { Deferred } from "../../core/ui/Deferred";
import { Banner } from "../overview/Banner";

const NewGroupDialog = lazy(() => import("../../groups/NewGroupDialog"));

/** For someone who is in no group yet. */
export function Welcome() {
  const { t } = useTranslation("home");
  const { name, username } = useMe();
  const [creating, setCreating] = useState(false);
  return (
    <Banner title={t("welcome.title", { name })} description={t("welcome.text")}>
      <Button variant="white" w="fit-content" onClick={() => setCreating(true)}>
        {t("welcome.create")}
      </Button>
      <p>{t("welcome.join", { username })}</p>
      <Deferred>{creating && <NewGroupDialog onClose={() => setCreating(false)} />}</Deferred>
    </Banner>
  );
}
