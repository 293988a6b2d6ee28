import { cloneElement, lazy, type ReactElement } from "react";
import { Deferred } from "./Deferred";

// It brings 20 KB of positioning code, and most controls are never disabled.
const Tooltip = lazy(() => import("./Reason"));

interface Props {
  /** Why the reader may not use the control. With no reason, the control is left as it is. */
  reason: string | null | undefined | false;
  children: ReactElement<{ disabled?: boolean; style?: object }>;
}

/** Disables a control and says why: on hover, on focus and on touch. */
export function Guarded({ reason, children }: Props) {
  if (!reason) return children;
  const disabled = (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset would not be focusable
    <span
      role="group"
      aria-label={reason}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: focus is how a keyboard gets the reason
      tabIndex={0}
      style={{ display: "inline-flex", cursor: "not-allowed" }}
    >
      {cloneElement(children, {
        disabled: true,
        style: { ...children.props.style, pointerEvents: "none" },
      })}
    </span>
  );
  return (
    <Deferred fallback={disabled}>
      <Tooltip label={reason}>{disabled}</Tooltip>
    </Deferred>
  );
}
