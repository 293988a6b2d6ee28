import { Combobox, TextInput, type TextInputProps, useCombobox } from "@mantine/core";
import { Duration } from "luxon";
import { useCallback, useId } from "react";
import { useTranslation } from "react-i18next";
import { useDates } from "../time/dates";
import { isSkipped, minutesBetween, nextAt } from "./clocks";
import { DROPDOWN, PLACEMENT } from "./dropdown";
import classes from "./Pickers.module.css";
import { readTime } from "./reading";
import { useTyping } from "./useTyping";

const ANY_DAY = "2000-01-01";
const QUARTERS = Array.from({ length: 96 }, (_, at) =>
  Duration.fromObject({ minutes: at * 15 }).toFormat("hh:mm"),
);

export interface TimeFieldProps extends Omit<TextInputProps, "value" | "onChange"> {
  /** "19:30", or "". A field that is not `required` can be cleared. */
  value?: string;
  onChange: (time: string) => void;
  /** Makes it an end: the list begins after this time, and says how long each choice lasts. */
  after?: string;
  /** The day of the time, or of `after`, so that clock changes count. */
  on?: { day: string; zone: string };
}

function useClock(after: TimeFieldProps["after"], { day, zone } = { day: ANY_DAY, zone: "UTC" }) {
  const { locale, time } = useDates("UTC");
  const start = `${day}T${after}`;
  return {
    locale,
    zone,
    start,
    written: (clock: string) => clock && time(`${ANY_DAY}T${clock}Z`),
    clockFor: (clock: string) => (after ? nextAt(start, clock) : `${day}T${clock}`),
  };
}

interface ListProps extends Pick<TimeFieldProps, "after" | "on" | "required"> {
  id: string;
  current: string;
}

function Times({ id, current, after, on, required }: ListProps) {
  const { t } = useTranslation("pickers");
  const { locale, zone, start, written, clockFor } = useClock(after, on);
  const times = [...new Set([...QUARTERS.filter((time) => time !== after), current])]
    .filter((time) => time && !isSkipped(clockFor(time), zone))
    .sort((one, other) => (clockFor(one) < clockFor(other) ? -1 : 1));

  function lengthTo(time: string): string {
    const minutes = minutesBetween(start, clockFor(time), zone);
    const length = Duration.fromObject({ minutes }, { locale }).shiftTo("hours", "minutes");
    return length.toHuman({ unitDisplay: "short", listStyle: "narrow", showZeros: false });
  }
  const centre = useCallback((option: HTMLElement | null) => {
    // The dropdown is laid out a frame after it is mounted.
    requestAnimationFrame(() => {
      const list = option?.parentElement;
      list?.scrollTo({ top: (option?.offsetTop ?? 0) - list.clientHeight * 0.4 });
    });
  }, []);

  return (
    <Combobox.Options id={id} className={classes.times} aria-label={t("hours")} tabIndex={-1}>
      {!required && (
        <Combobox.Option value="" className={classes.time}>
          {t("noTime")}
        </Combobox.Option>
      )}
      {times.map((time) => (
        <Combobox.Option
          key={time}
          ref={time === current ? centre : undefined}
          value={time}
          className={classes.time}
          active={time === current}
          aria-current={time === current}
        >
          {written(time)} {after && <small>{lengthTo(time)}</small>}
        </Combobox.Option>
      ))}
    </Combobox.Options>
  );
}

/** A time of day, typed or picked. Takes `getInputProps`. */
export function TimeField({ value = "", onChange, after, on, error, ...props }: TimeFieldProps) {
  const { t } = useTranslation("pickers");
  const { zone, written, clockFor } = useClock(after, on);
  const id = useId();
  const list = useCombobox({
    // The list is mounted only while open, which is too late for the field to learn its id.
    onDropdownOpen: () => list.setListId(id),
    onDropdownClose: () => list.resetSelectedOption(),
  });
  // On a 24-hour clock "9" is in the morning, whatever the start.
  const timeIn = (text: string) =>
    readTime(text, written("13:00").includes("13") ? undefined : after);

  const skipped = (time: string) =>
    !!time && isSkipped(clockFor(time), zone) && t("errors.skipped", { time: written(time) });

  function read(text: string) {
    const time = text.trim() || props.required ? timeIn(text) : "";
    if (time === null) return t("errors.time", { example: written("19:30") });
    return skipped(time) || (() => onChange(time));
  }
  const typing = useTyping({ shown: written(value), read, fault: skipped(value) });

  return (
    <Combobox
      {...PLACEMENT}
      store={list}
      width="max-content"
      keepMounted={false}
      onOptionSubmit={(time) => {
        typing.forget();
        onChange(time);
        list.closeDropdown();
      }}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          placeholder={t("time")}
          {...props}
          {...typing.input}
          error={typing.error || error}
          onClick={({ currentTarget }) => {
            if (!list.dropdownOpened) currentTarget.select();
            list.openDropdown();
          }}
          onChange={(event) => {
            typing.input.onChange(event);
            list.resetSelectedOption();
          }}
          onKeyDown={(event) => {
            const isOnAnOption = list.dropdownOpened && list.getSelectedOptionIndex() >= 0;
            // The arrows go on from the current time, and not from midnight.
            if (list.dropdownOpened && !isOnAnOption && /^Arrow(Up|Down)/.test(event.key))
              list.selectActiveOption();
            if (event.key !== "Enter") return;
            if (isOnAnOption) return event.stopPropagation();
            typing.input.onKeyDown(event);
            list.closeDropdown();
          }}
          onBlur={() => {
            typing.input.onBlur();
            list.closeDropdown();
          }}
        />
      </Combobox.Target>
      <Combobox.Dropdown {...DROPDOWN}>
        <Times
          id={id}
          current={timeIn(typing.typed ?? "") ?? (value || "09:00")}
          after={after}
          on={on}
          required={props.required}
        />
      </Combobox.Dropdown>
    </Combobox>
  );
}
