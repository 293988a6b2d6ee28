import { Alert } from "@mantine/core";
import { Eye } from "lucide-react";
import type { GroupProps } from "../core/plugins/slots";
import { useGroupAccess } from "./access";

export function ReadOnlyNotice({ group }: GroupProps) {
  const { whyNotWrite } = useGroupAccess(group);
  if (!whyNotWrite) return null;
  return (
    <Alert role="note" color="gray" p="xs" icon={<Eye size={17} />}>
      {whyNotWrite}
    </Alert>
  );
}
