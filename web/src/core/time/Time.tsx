import { useDates } from "./dates";

interface Props {
  at: string;
  as?: "time" | "date" | "dateTime" | "day" | "relative";
  className?: string;
}

/** An instant in the reader's words, with the full date on hover. */
export function Time({ at, as = "dateTime", className }: Props) {
  const dates = useDates();
  return (
    <time dateTime={at} title={dates.full(at)} className={className}>
      {dates[as](at)}
    </time>
  );
}
