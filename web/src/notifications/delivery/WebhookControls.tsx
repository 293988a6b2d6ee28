import { Pencil, Trash2 } from "lucide-react";
import { useTranslation } from "react-i18next";
import { confirm } from "../../core/ui/confirm";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import { TestButton } from "./TestControls";
import type { Test } from "./useTest";

interface Props {
  name: string;
  test: Test;
  whyNot?: string | null;
  onEdit: () => void;
  onRemove: () => void;
}

/** The end of a webhook's row, a person's or a group's. */
export function WebhookControls({ name, test, whyNot, onEdit, onRemove }: Props) {
  const { t } = useTranslation(["notifications", "common"]);
  const title = t("webhook.remove", { name });

  function edit() {
    test.reset();
    onEdit();
  }
  async function askToRemove() {
    const message = t("webhook.removeHint");
    if (!(await confirm({ title, message, action: t("common:remove"), danger: true }))) return;
    test.reset();
    onRemove();
  }
  return (
    <>
      <Guarded reason={whyNot}>
        <IconButton icon={Pencil} label={t("webhook.change", { name })} onClick={edit} />
      </Guarded>
      <Guarded reason={whyNot}>
        <IconButton icon={Trash2} label={title} onClick={askToRemove} />
      </Guarded>
      <Guarded reason={whyNot}>
        <TestButton test={test} />
      </Guarded>
    </>
  );
}
