import { ActionIcon } from "@mantine/core";
import { Search } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";

export function SearchLink() {
  const { t } = useTranslation();
  return (
    <ActionIcon component={Link} href="/search" aria-label={t("search")} title={t("search")}>
      <Search size={17} />
    </ActionIcon>
  );
}
