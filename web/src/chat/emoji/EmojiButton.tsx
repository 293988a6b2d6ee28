import { type ComponentProps, lazy, useRef, useState } from "react";
import { Deferred } from "../../core/ui/Deferred";
import { IconButton } from "../../core/ui/IconButton";

const EmojiPicker = lazy(() => import("./EmojiPicker"));

type Props = ComponentProps<typeof IconButton> & { onPick: (emoji: string) => void };

/** A button that opens the picker, whose code and data load only then. */
export function EmojiButton({ onPick, ...props }: Props) {
  const opener = useRef<HTMLElement | null>(null);
  const [open, setOpen] = useState(false);

  function close(picked?: string) {
    setOpen(false);
    opener.current?.focus({ preventScroll: true });
    if (picked) onPick(picked);
  }

  return (
    <>
      <IconButton
        aria-haspopup="dialog"
        aria-expanded={open}
        onClick={({ currentTarget }) => {
          opener.current = currentTarget;
          setOpen(!open);
        }}
        {...props}
      />
      <Deferred>
        {open && opener.current && <EmojiPicker beside={opener.current} onClose={close} />}
      </Deferred>
    </>
  );
}
