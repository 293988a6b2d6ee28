import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import type { CardProps } from "../../core/people/Card";
import { usePicture } from "../../core/people/usePicture";
import { useMe } from "../../core/session/useSession";
import { confirm } from "../../core/ui/confirm";
import { usePictureWrites } from "./queries";

/** On one's own card, the way to one's profile. On another's, a site admin removes the picture. */
export default function CardButton({ username, name, onClose }: CardProps) {
  const { t } = useTranslation(["picture", "common"]);
  const hasPicture = usePicture(username) !== null;
  const { remove } = usePictureWrites(username);

  async function askToRemove() {
    onClose();
    const question = { title: t("remove"), message: t("removeOthers", { name }) };
    if (await confirm({ ...question, action: t("common:remove"), danger: true })) remove.mutate();
  }

  if (useMe().username === username) {
    return (
      <Button component={Link} href="/account" variant="default">
        {t("editProfile")}
      </Button>
    );
  }
  return (
    hasPicture && (
      <Button variant="default" onClick={askToRemove}>
        {t("remove")}
      </Button>
    )
  );
}
