import type { ReactNode } from "react";
import type { Dates } from "../../../core/time/dates";
import type { Question } from "../parts";
import type { Ballot, Option, Tally } from "../queries";
import type { BallotDraft } from "./useBallotDraft";

/** A poll for a member or for a guest, who is shown no names and no rooms. */
export interface BallotProps {
  poll: Question & { options: (Tally & Partial<Option>)[]; best?: Option[]; ballots?: Ballot[] };
  dates: Dates;
  /** Null if the reader cannot answer. */
  draft: BallotDraft | null;
  /** The bar that sends the draft. */
  confirm: ReactNode;
  /** For an organiser: starts deciding on a time. */
  onPick?: (time: string) => void;
}
