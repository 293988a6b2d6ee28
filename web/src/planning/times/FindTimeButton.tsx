import { Button } from "@mantine/core";
import { CalendarSearch } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useWhyNotPlan } from "../../calendar/access";
import type { PropsOf } from "../../core/plugins/slots";
import { Guarded } from "../../core/ui/Guarded";
import { FindTimeDialog } from "./FindTimeDialog";

export default function FindTimeButton({ onPlanned, ...place }: PropsOf<"calendar.actions">) {
  const { t } = useTranslation("planning");
  const whyNot = useWhyNotPlan(place);
  const [opened, setOpened] = useState(false);
  return (
    <>
      <Guarded reason={whyNot}>
        <Button
          size="xs"
          variant="default"
          leftSection={<CalendarSearch size={15} />}
          onClick={() => setOpened(true)}
        >
          {t("find.title")}
        </Button>
      </Guarded>
      {opened && (
        <FindTimeDialog
          {...place}
          onClose={() => setOpened(false)}
          onSaved={(event) => {
            setOpened(false);
            onPlanned(event);
          }}
        />
      )}
    </>
  );
}
