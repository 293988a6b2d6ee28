import { useTranslation } from "react-i18next";
import { Page } from "../../core/layout/Page";
import { Slot } from "../../core/plugins/Slot";
import { useDates } from "../../core/time/dates";
import { Loaded } from "../../core/ui/states";
import { useGroups } from "../../groups/queries";
import { GroupsSection } from "./GroupsSection";
import classes from "./HomePage.module.css";
import { Welcome } from "./Welcome";

export default function HomePage() {
  const { t } = useTranslation();
  const dates = useDates();
  const groups = useGroups();
  return (
    <Page title={t("nav.home")} description={dates.date(Date.now())}>
      <Loaded query={groups}>
        {(mine) => (
          <div className={classes.columns}>
            <div className={classes.aside}>
              <Slot name="home.aside" props={{}} />
              {mine.length > 0 && (
                <div className={classes.groups}>
                  <GroupsSection groups={mine} />
                </div>
              )}
            </div>
            <div className={classes.main}>
              {mine.length === 0 && <Welcome />}
              <Slot name="home.main" props={{}} />
            </div>
          </div>
        )}
      </Loaded>
    </Page>
  );
}
