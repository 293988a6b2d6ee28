import { useTranslation } from "react-i18next";
import { Redirect } from "wouter";
import { useHistoryState } from "wouter/use-browser-location";
import { Page } from "../../core/layout/Page";
import { Loaded, Loading } from "../../core/ui/states";
import { boardHref, type SHOW_ALL } from "../paths";
import { useBoards } from "../queries";
import { BoardList } from "./BoardList";
import { NewBoardButton } from "./NewBoardButton";

export default function BoardsPage() {
  const { t } = useTranslation("boards");
  const boards = useBoards();
  const wantsAll = useHistoryState<typeof SHOW_ALL | null>()?.allBoards;
  const [only, second] = boards.data ?? [];
  if (only && !second && !wantsAll) {
    return boards.isFetching ? <Loading /> : <Redirect href={boardHref(only)} replace />;
  }
  return (
    <Page title={t("title")} width="narrow" actions={<NewBoardButton />}>
      <Loaded query={boards}>{(all) => <BoardList boards={all} />}</Loaded>
    </Page>
  );
}
