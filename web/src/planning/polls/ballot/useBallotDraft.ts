import { useState } from "react";
import type { Answer, Tally } from "../queries";

type Votes = Record<string, Answer>;

interface Source {
  step: number | null;
  options: Tally[];
  votes: Votes | null;
  suggested?: Votes | null;
}

/** The reader's answer to each option, until it is sent. It starts from their calendars. */
export function useBallotDraft({ step, options, votes, suggested }: Source) {
  const [edited, setAnswers] = useState<(Answer | undefined)[] | null>(null);
  // In a grid, whatever is not painted is a no.
  const listed = (given?: Votes | null) =>
    options.map(({ time }) => given?.[time] ?? (step ? "no" : undefined));
  const saved = listed(votes ?? suggested);
  const answers = edited ?? saved;
  return {
    answers,
    setAnswers,
    /** What the reader's calendars say, if they have an account. */
    suggested: suggested ? listed(suggested) : null,
    counts: votes !== null && answers.every((answer, at) => answer === saved[at]),
    touched: edited !== null,
    votes: (): Votes =>
      Object.fromEntries(
        options.flatMap(({ time }, at) => (answers[at] ? [[time, answers[at]]] : [])),
      ),
  };
}

export type BallotDraft = ReturnType<typeof useBallotDraft>;
