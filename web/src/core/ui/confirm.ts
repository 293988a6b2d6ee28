import type { ReactNode } from "react";
import { createSignal } from "./signal";

interface Question {
  title: string;
  message: ReactNode;
  /** The verb on the button, such as "Delete group". */
  action: string;
  danger?: boolean;
}

export interface OpenQuestion extends Question {
  answer: (confirmed: boolean) => void;
}

export const openQuestion = createSignal<OpenQuestion | null>(null);

/** Asks before acting: `if (await confirm({...})) remove.mutate()`. Enter alone cancels. */
export function confirm(question: Question): Promise<boolean> {
  openQuestion.get()?.answer(false);
  return new Promise((resolve) => {
    function answer(confirmed: boolean) {
      openQuestion.set(null);
      resolve(confirmed);
    }
    openQuestion.set({ ...question, answer });
  });
}
