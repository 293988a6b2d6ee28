import { Anchor, Input, NativeSelect, SegmentedControl, Select, Stack } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useAction } from "../../../core/api/useAction";
import { Section } from "../../../core/layout/Section";
import { useMe } from "../../../core/session/useSession";
import { browserZone } from "../../../core/time/dates";
import { updateAccount, useLanguages } from "../queries";

const THEMES = ["system", "light", "dark"] as const;

function zoneOptions(current: string) {
  const zones = new Set([current, browserZone, "UTC", ...Intl.supportedValuesOf("timeZone")]);
  return [...zones].map((zone) => ({ value: zone, label: zone.replaceAll("_", " ") }));
}

export function PreferencesForm() {
  const { t } = useTranslation("account");
  const me = useMe();
  const languages = { [me.lang]: me.lang, ...useLanguages() };
  const save = useAction({ run: updateAccount, refresh: [["me"]] });
  return (
    <Section title={t("preferences.title")} description={t("preferences.hint")}>
      <Stack gap="sm" maw={420}>
        <NativeSelect
          label={t("preferences.language")}
          description={t("preferences.languageHint")}
          data={Object.entries(languages).map(([value, label]) => ({ value, label }))}
          value={(save.isPending && save.variables.language) || me.lang}
          onChange={(event) => save.mutate({ language: event.currentTarget.value })}
        />
        <Select
          label={t("preferences.zone")}
          searchable
          allowDeselect={false}
          data={zoneOptions(me.time_zone)}
          value={me.time_zone}
          onFocus={(event) => event.currentTarget.select()}
          onChange={(zone) => zone && save.mutate({ time_zone: zone })}
        />
        {me.time_zone !== browserZone && (
          <Anchor
            component="button"
            size="sm"
            ta="start"
            onClick={() => save.mutate({ time_zone: browserZone })}
          >
            {t("preferences.useDeviceZone", { zone: browserZone.replaceAll("_", " ") })}
          </Anchor>
        )}
        <Input.Wrapper label={t("preferences.theme")} labelElement="div">
          <SegmentedControl
            fullWidth
            aria-label={t("preferences.theme")}
            data={THEMES.map((value) => ({ value, label: t(`preferences.themes.${value}`) }))}
            value={me.theme}
            onChange={(theme) => save.mutate({ theme })}
          />
        </Input.Wrapper>
      </Stack>
    </Section>
  );
}
