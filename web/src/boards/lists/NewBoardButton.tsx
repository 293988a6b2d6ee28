import { useState } from "react";
import { useTranslation } from "react-i18next";
import { AddButton } from "../../core/ui/AddButton";
import { Guarded } from "../../core/ui/Guarded";
import NewBoardDialog from "./NewBoardDialog";

export function NewBoardButton({ gid, whyNot }: { gid?: number; whyNot?: string | null }) {
  const { t } = useTranslation("boards");
  const [open, setOpen] = useState(false);
  return (
    <>
      <Guarded reason={whyNot}>
        <AddButton onClick={() => setOpen(true)}>{t("list.new")}</AddButton>
      </Guarded>
      {open && <NewBoardDialog gid={gid} onClose={() => setOpen(false)} />}
    </>
  );
}
