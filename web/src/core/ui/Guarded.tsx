import { Tooltip } from "@mantine/core";
import { cloneElement, type ReactElement } from "react";

interface Props {
  /** Why the reader may not use the control. With no reason, the control is left as it is. */
  reason: string | null | undefined | false;
  children: ReactElement<{ disabled?: boolean; style?: object }>;
}

/** Disables a control and says why: on hover, on focus and on touch. */
export function Guarded({ reason, children }: Props) {
  if (!reason) return children;
  return (
    <Tooltip label={reason}>
      {/* biome-ignore lint/a11y/useSemanticElements: a fieldset would not be focusable */}
      <span
        role="group"
        aria-label={reason}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a disabled control takes no focus
        tabIndex={0}
        style={{ display: "inline-flex", cursor: "not-allowed" }}
      >
        {cloneElement(children, {
          disabled: true,
          style: { ...children.props.style, pointerEvents: "none" },
        })}
      </span>
    </Tooltip>
  );
}
