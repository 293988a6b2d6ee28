import { Stack } from "@mantine/core";
import { Slot } from "../../core/plugins/Slot";
import type { GroupProps } from "../../core/plugins/slots";
import { DetailsSection } from "./DetailsSection";
import { ExitSection } from "./ExitSection";
import { OwnershipSection } from "./OwnershipSection";

export default function SettingsTab({ group }: GroupProps) {
  return (
    <Stack maw={720}>
      <DetailsSection group={group} />
      <Slot name="group.settings" props={{ group }} />
      <OwnershipSection group={group} />
      <ExitSection group={group} />
    </Stack>
  );
}
