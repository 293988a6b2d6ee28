import { Popover, Portal } from "@mantine/core";
import { type ComponentType, useEffect } from "react";
import { useTranslation } from "react-i18next";
import { Deferred } from "../../core/ui/Deferred";
import type { BoardState } from "../types";
import { AssigneePicker, LabelPicker, ManagerPicker, StatusPicker, WaitsPicker } from "./choosers";
import { DatePicker } from "./DatePicker";
import { type Field, type PickerProps, picking } from "./picking";
import { RepeatPicker } from "./RepeatPicker";

const PICKERS: Record<Field, ComponentType<PickerProps>> = {
  status: StatusPicker,
  assignedUsers: AssigneePicker,
  manager: ManagerPicker,
  labels: LabelPicker,
  startDate: (props) => <DatePicker field="startDate" {...props} />,
  dueDate: (props) => <DatePicker field="dueDate" {...props} />,
  repeat: RepeatPicker,
  waitsFor: WaitsPicker,
};

function close() {
  const opener = picking.get()?.opener;
  picking.set(null);
  if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
}

/** Shows what `pick` asked for. A dialog has its own, since it lets nothing outside it scroll. */
export function Picker({ state }: { state: BoardState }) {
  const { t } = useTranslation("boards");
  const asked = picking.useValue();
  useEffect(() => () => picking.set(null), []);
  const ids = new Set(asked?.ids);
  const [first, ...rest] = asked ? state.tasks.filter(({ id }) => ids.has(id)) : [];
  const orphaned = asked !== null && !first;
  useEffect(() => {
    if (orphaned) picking.set(null);
  }, [orphaned]);
  if (!asked || !first) return null;
  const { left, top, width, height } = asked.box;
  const Content = PICKERS[asked.field];
  return (
    <Portal>
      <Popover
        key={`${asked.field} ${left} ${top}`}
        opened
        trapFocus
        withRoles={false}
        hideDetached={false}
        position="bottom-start"
        shadow="md"
        offset={4}
        width={asked.field === "repeat" ? "min(400px, 94vw)" : 304}
        middlewares={{ flip: true, shift: { crossAxis: true, padding: 8 } }}
        onDismiss={close}
      >
        <Popover.Target>
          <div style={{ position: "fixed", left, top, width, height, pointerEvents: "none" }} />
        </Popover.Target>
        <Popover.Dropdown p={6} role="dialog" aria-label={t(`pick.${asked.field}`)}>
          <Deferred>
            <Content state={state} tasks={[first, ...rest]} onDone={close} />
          </Deferred>
        </Popover.Dropdown>
      </Popover>
    </Portal>
  );
}
