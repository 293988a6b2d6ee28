import { Button, type ButtonProps, type ElementProps } from "@mantine/core";
import { Plus } from "lucide-react";

/** The button that starts something new, at the head of a page or a section. */
export function AddButton(props: ButtonProps & ElementProps<"button", keyof ButtonProps>) {
  return <Button size="xs" leftSection={<Plus size={15} />} {...props} />;
}
