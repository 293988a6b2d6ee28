import { SegmentedControl, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { Search } from "lucide-react";
import { useTranslation } from "react-i18next";
import { useSearchParams } from "wouter";
import { Page } from "../core/layout/Page";
import { Empty } from "../core/ui/states";
import { KINDS } from "./queries";
import { Results } from "./Results";

export default function SearchPage() {
  const { t } = useTranslation("search");
  // The address holds the search, so that Back returns to it from a result.
  const [params, setParams] = useSearchParams();
  const typed = params.get("q") ?? "";
  const kind = KINDS.find((one) => one === params.get("kind"));
  const [words] = useDebouncedValue(typed.trim(), 300);
  const set = (name: string, value: string) =>
    setParams({ ...Object.fromEntries(params), [name]: value }, { replace: true });

  return (
    <Page title={t("title")} width="narrow">
      <TextInput
        type="search"
        size="md"
        autoFocus
        maxLength={200}
        aria-label={t("label")}
        placeholder={t("label")}
        leftSection={<Search size={18} />}
        defaultValue={typed}
        onChange={(event) => set("q", event.currentTarget.value)}
      />
      <SegmentedControl
        aria-label={t("filter")}
        value={kind ?? "all"}
        onChange={(value) => set("kind", value)}
        data={(["all", ...KINDS] as const).map((value) => ({ value, label: t(`kinds.${value}`) }))}
      />
      {words ? (
        <Results words={words} kind={kind} />
      ) : (
        <Empty icon={Search} title={t("start.title")}>
          {t("start.text")}
        </Empty>
      )}
    </Page>
  );
}
