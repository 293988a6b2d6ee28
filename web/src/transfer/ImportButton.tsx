import { Button } from "@mantine/core";
import { Upload } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Guarded } from "../core/ui/Guarded";
import { ImportDialog } from "./ImportDialog";
import type { Destination } from "./useImport";

export function ImportButton({ to, whyNot }: { to: Destination; whyNot: string | null }) {
  const { t } = useTranslation("transfer");
  const [open, setOpen] = useState(false);
  return (
    <>
      <Guarded reason={whyNot}>
        <Button
          size="xs"
          variant="default"
          leftSection={<Upload size={14} />}
          onClick={() => setOpen(true)}
        >
          {t("import")}
        </Button>
      </Guarded>
      {open && <ImportDialog to={to} onClose={() => setOpen(false)} />}
    </>
  );
}
