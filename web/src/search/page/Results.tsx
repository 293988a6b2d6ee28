import { Button, Paper, Stack, Text, VisuallyHidden } from "@mantine/core";
import { SearchX } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { useTranslation } from "react-i18next";
import { messageOf } from "../../core/api/errors";
import { Rows } from "../../core/layout/Section";
import { Empty, Loaded, Loading, LoadMore } from "../../core/ui/states";
import { type Filters, searchHref } from "../filters";
import { HitRow } from "./HitRow";
import classes from "./Search.module.css";
import { useHits } from "./useHits";

/** A page may be empty and still lead on. So many are followed before the reader is asked. */
const UNASKED_PAGES = 5;

export function Results({ filters, widen }: { filters: Filters; widen: ReactNode }) {
  const { t } = useTranslation("search");
  const search = useHits(filters);
  const { data, hasNextPage, isFetching, isError, isPlaceholderData, fetchNextPage } = search;

  const followed = useRef({ address: "", pages: 0 });
  const address = searchHref(filters);
  const stalled = data?.length === 0 && hasNextPage && !isFetching && !isError;
  useEffect(() => {
    if (followed.current.address !== address) followed.current = { address, pages: 0 };
    if (stalled && followed.current.pages++ < UNASKED_PAGES) void fetchNextPage();
  }, [address, stalled, fetchNextPage]);

  function nothing() {
    if (isFetching) return <Loading />;
    if (hasNextPage) {
      const further = (
        <Button variant="default" onClick={() => fetchNextPage()}>
          {t("further")}
        </Button>
      );
      return <Empty icon={SearchX} title={t("noneYet")} action={further} />;
    }
    const words = filters.q?.replace(/^"([^"]+)"$/, "$1");
    const title = words ? t("none.title", { words }) : t("none.filtered");
    return (
      <Empty icon={SearchX} title={title} action={widen}>
        {t(widen ? "none.narrow" : "none.text")}
      </Empty>
    );
  }

  const count =
    data && !isFetching && t(hasNextPage ? "found.some" : "found.all", { count: data.length });
  return (
    <Stack gap={0} className={classes.results} aria-busy={isPlaceholderData}>
      <VisuallyHidden role="status">{count}</VisuallyHidden>
      <Loaded query={search} empty={nothing()}>
        {(hits) => (
          <>
            <Paper withBorder px="md" py={4}>
              <Rows>
                {hits.map((hit) => (
                  <HitRow key={`${hit.kind} ${hit.id} ${hit.title} ${hit.link}`} hit={hit} />
                ))}
              </Rows>
            </Paper>
            <LoadMore query={search} />
          </>
        )}
      </Loaded>
      {search.isFetchNextPageError && (
        <Text role="alert" c="red" size="sm" ta="center" mt="xs">
          {messageOf(search.error)}
        </Text>
      )}
    </Stack>
  );
}
