import { ActionIcon, Badge } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Section } from "../../../core/layout/Section";
import classes from "../Polls.module.css";
import { ANSWERS, OptionRow } from "../parts";
import type { Answer } from "../queries";
import { PickButton } from "./PickButton";
import type { BallotProps } from "./types";

const SHADES = { yes: 9, maybe: 4, no: 7 };

interface ChoiceProps {
  label: string;
  value: Answer | undefined;
  onChange: (answer: Answer) => void;
}

function Choice({ label, value, onChange }: ChoiceProps) {
  const { t } = useTranslation("polls");
  return (
    <ActionIcon.Group aria-label={label}>
      {ANSWERS.map(({ answer, icon: Icon, color }) => (
        <ActionIcon
          key={answer}
          size={38}
          variant={answer === value ? "filled" : "default"}
          color={`${color}.${SHADES[answer]}`}
          title={t(`answer.${answer}`)}
          aria-label={t(`answer.${answer}`)}
          aria-pressed={answer === value}
          onClick={() => onChange(answer)}
        >
          <Icon size={18} />
        </ActionIcon>
      ))}
    </ActionIcon.Group>
  );
}

/** A poll of a few times, each with how it stands and the reader's answer. */
export function ListBallot({ poll, dates, draft, confirm, onPick }: BallotProps) {
  const { t } = useTranslation("polls");
  const leading = poll.time ?? poll.best?.[0]?.time;
  return (
    <Section title={t(draft ? "ballot.which" : "ballot.times")}>
      <ul className={classes.options}>
        {poll.options.map((option, at) => (
          <OptionRow
            key={option.time}
            option={option}
            answered={poll.answered}
            dates={dates}
            badge={
              <>
                {option.time === leading && (
                  <Badge color="teal">{t(poll.time ? "picked" : "leading")}</Badge>
                )}
                {draft?.suggested?.[at] === "no" && <Badge color="gray">{t("ballot.busy")}</Badge>}
              </>
            }
          >
            {draft && (
              <Choice
                label={dates.dateTime(option.time)}
                value={draft.answers[at]}
                onChange={(answer) => draft.setAnswers(draft.answers.with(at, answer))}
              />
            )}
            <PickButton time={option.time} dates={dates} onPick={onPick} />
          </OptionRow>
        ))}
      </ul>
      {confirm}
    </Section>
  );
}
