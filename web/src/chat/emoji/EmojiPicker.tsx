import { Portal, TextInput } from "@mantine/core";
import { useFocusTrap, useLocalStorage } from "@mantine/hooks";
import { useQuery } from "@tanstack/react-query";
import { Search } from "lucide-react";
import { type CSSProperties, type KeyboardEvent, useDeferredValue, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { Loaded } from "../../core/ui/states";
import type { Emoji } from "./catalogue";
import classes from "./Emoji.module.css";
import { emojiQuery } from "./shortcodes";

const [WIDTH, HEIGHT, MARGIN, COLUMNS] = [332, 380, 8, 8];
const USUAL = ["👍", "❤️", "😂", "🎉", "✅", "👀", "🙏", "🔥"];
const HANDS = ["✋", "✋🏻", "✋🏼", "✋🏽", "✋🏾", "✋🏿"];
const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -COLUMNS,
  ArrowDown: COLUMNS,
};
/** The groups of the data, by number, each with the emoji on its tab. */
const GROUPS = [
  [0, "smileys", "😀"],
  [1, "people", "👋"],
  [3, "nature", "🌿"],
  [4, "food", "🍕"],
  [5, "travel", "✈️"],
  [6, "activities", "⚽"],
  [7, "objects", "💡"],
  [8, "symbols", "🔣"],
  [9, "flags", "🏁"],
] as const;

/** Above its button if there is room, and always inside the window. */
function placed(button: HTMLElement): CSSProperties {
  const { top, bottom, right } = button.getBoundingClientRect();
  const within = (start: number, size: number, room: number) =>
    Math.max(MARGIN, Math.min(start, room - size - MARGIN));
  const wanted = top > HEIGHT + 2 * MARGIN ? top - HEIGHT - MARGIN : bottom + MARGIN;
  const left = within(right - WIDTH, WIDTH, innerWidth);
  return { top: within(wanted, HEIGHT, innerHeight), left, width: WIDTH, height: HEIGHT };
}

interface Props {
  beside: HTMLElement;
  onClose: (picked?: string) => void;
}

export default function EmojiPicker({ beside, onClose }: Props) {
  const { t, i18n } = useTranslation("chat");
  const query = useQuery(emojiQuery(i18n.language));
  const [style] = useState(() => placed(beside));
  const [typed, setTyped] = useState("");
  const words = useDeferredValue(typed.trim());
  const [group, setGroup] = useState<(typeof GROUPS)[number]>(GROUPS[0]);
  const stored = { getInitialValueInEffect: false };
  const [tone, setTone] = useLocalStorage({ key: "weschedule.tone", defaultValue: 0, ...stored });
  const [recent, setRecent] = useLocalStorage({
    key: "weschedule.emoji",
    defaultValue: USUAL,
    ...stored,
  });
  const grid = useRef<HTMLDivElement>(null);
  const trap = useFocusTrap();
  const toned = ({ emoji, tones }: Emoji) => tones[tone - 1] ?? emoji;

  function pick(one: Emoji) {
    setRecent([one.emoji, ...recent.filter((other) => other !== one.emoji)].slice(0, COLUMNS));
    // The list is stored as the state changes, which must come before it is unmounted.
    setTimeout(() => onClose(toned(one)));
  }

  function onKeyDown(event: KeyboardEvent) {
    event.stopPropagation();
    if (event.key === "Escape") return onClose();
    const buttons = [...(grid.current?.querySelectorAll("button") ?? [])];
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const step = STEPS[event.key];
    if (step === undefined || (at < 0 && event.key !== "ArrowDown")) return;
    event.preventDefault();
    buttons[at < 0 ? 0 : at + step]?.focus();
  }

  function pickBest(event: KeyboardEvent) {
    const best = event.key === "Enter" && typed.trim() ? query.data?.search(typed)[0] : undefined;
    if (!best || event.nativeEvent.isComposing) return;
    event.preventDefault();
    pick(best);
  }

  const section = (title: string, listed: Emoji[]) => (
    <>
      <p className={classes.title}>{title}</p>
      {listed.map((one, index) => (
        <button
          key={one.emoji}
          type="button"
          title={one.codes[0] ? `${one.label} :${one.codes[0]}:` : one.label}
          aria-label={one.label}
          tabIndex={index === 0 ? 0 : -1}
          onClick={() => pick(one)}
        >
          {toned(one)}
        </button>
      ))}
    </>
  );

  return (
    <Portal>
      <div className={classes.backdrop} aria-hidden onClick={() => onClose()} />
      <div
        ref={trap}
        role="dialog"
        aria-label={t("emoji.title")}
        className={classes.picker}
        style={style}
        onKeyDown={onKeyDown}
      >
        <div className={classes.search}>
          <TextInput
            flex={1}
            aria-label={t("emoji.search")}
            placeholder={t("emoji.search")}
            leftSection={<Search size={15} />}
            data-autofocus={matchMedia("(pointer: fine)").matches || undefined}
            value={typed}
            onChange={({ currentTarget }) => setTyped(currentTarget.value)}
            onKeyDown={pickBest}
          />
          <button
            type="button"
            title={t("emoji.tone")}
            aria-label={t("emoji.tone")}
            data-autofocus
            onClick={() => setTone((tone + 1) % HANDS.length)}
          >
            {HANDS[tone]}
          </button>
        </div>
        <div className={classes.tabs}>
          {GROUPS.map((one) => (
            <button
              key={one[0]}
              type="button"
              title={t(`emoji.groups.${one[1]}`)}
              aria-label={t(`emoji.groups.${one[1]}`)}
              aria-pressed={!words && one === group}
              onClick={() => {
                setTyped("");
                setGroup(one);
              }}
            >
              {one[2]}
            </button>
          ))}
        </div>
        <Loaded query={query}>
          {({ all, search }) => {
            const found = words ? search(words).slice(0, 200) : [];
            const used = recent.flatMap((emoji) => all.find((one) => one.emoji === emoji) ?? []);
            return (
              <div ref={grid} key={words || group[0]} className={classes.grid}>
                {words && section(t(found.length > 0 ? "emoji.found" : "emoji.none"), found)}
                {!words && group === GROUPS[0] && section(t("emoji.recent"), used)}
                {!words &&
                  section(
                    t(`emoji.groups.${group[1]}`),
                    all.filter((one) => one.group === group[0]),
                  )}
              </div>
            );
          }}
        </Loaded>
      </div>
    </Portal>
  );
}
