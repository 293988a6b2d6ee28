import { Badge, Button, Code, Stack, Text } from "@mantine/core";
import {
  Archive,
  BellRing,
  DoorOpen,
  Globe,
  Languages,
  type LucideIcon,
  Mail,
  Timer,
  UserPlus,
} from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { Section } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { Loaded } from "../../core/ui/states";
import { type Check, needsAttention, useSetup } from "./queries";
import { recipe } from "./recipes";
import classes from "./SetupTab.module.css";

const ICONS: Record<Check["subject"], LucideIcon> = {
  address: Globe,
  mail: Mail,
  backups: Archive,
  translation: Languages,
  push: BellRing,
  signup: UserPlus,
  rooms: DoorOpen,
  jobs: Timer,
};
const COLORS = { failed: "red", missing: "orange", optional: "gray", ok: "green" } as const;

export default function SetupTab() {
  const { t } = useTranslation("setup");
  return (
    <Loaded query={useSetup()}>
      {({ stage, checks }) => {
        const parts = {
          todo: checks.filter(needsAttention),
          optional: checks.filter(({ verdict }) => verdict === "optional"),
          done: checks.filter(({ verdict }) => verdict === "ok"),
        };
        return (
          <Stack>
            <Text c="dimmed">{stage ? t("intro.aws", { stage }) : t("intro.machine")}</Text>
            {(["todo", "optional", "done"] as const).map(
              (part) =>
                parts[part].length > 0 && (
                  <Section key={part} title={t(`parts.${part}`)}>
                    <ul className={classes.checks}>
                      {parts[part].map((check) => (
                        <Finding key={check.subject} check={check} stage={stage} />
                      ))}
                    </ul>
                  </Section>
                ),
            )}
            <Text c="dimmed" size="sm">
              {t("doctor")} <Code>weschedule doctor{stage && ` --stage ${stage}`}</Code>
            </Text>
          </Stack>
        );
      }}
    </Loaded>
  );
}

function Finding({ check, stage }: { check: Check; stage: string | null }) {
  const { t } = useTranslation("setup");
  const dates = useDates();
  const { subject, verdict, state, value, time } = check;
  const Icon = ICONS[subject];
  const found = { value, time: time && dates.dateTime(time), defaultValue: "" };
  return (
    <li>
      <Icon size={18} aria-hidden />
      <div>
        <div className={classes.head}>
          <Text component="h3" fw={600}>
            {t(`${subject}.title`)}
          </Text>
          <Badge color={COLORS[verdict]} variant="dot">
            {t(`verdicts.${verdict}`)}
          </Badge>
        </div>
        <Text size="sm" c="dimmed">
          {t(`${subject}.states.${state}`, found)}
        </Text>
        {verdict !== "ok" && <Remedy check={check} onAws={stage !== null} />}
      </div>
    </li>
  );
}

function Remedy({ check: { subject, verdict }, onAws }: { check: Check; onAws: boolean }) {
  const { t } = useTranslation("setup");
  if (subject === "rooms") {
    return (
      <Button component={Link} href="/rooms" variant="default" size="xs" mt="xs">
        {t("rooms.add")}
      </Button>
    );
  }
  if (verdict === "failed") {
    return <Text size="sm">{t(onAws ? "failure.aws" : "failure.machine")}</Text>;
  }
  // What it needs is a secure address, which has its own row.
  if (subject === "push" || subject === "jobs") return null;
  return (
    <details className={classes.how}>
      <summary>{t("how")}</summary>
      <Text size="sm">{t(`${subject}.how`, { context: onAws ? "aws" : undefined })}</Text>
      <Code block>{recipe(subject, onAws)}</Code>
    </details>
  );
}
