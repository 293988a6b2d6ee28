import { useTranslation } from "react-i18next";
import { useTranslating } from "../useTranslating";
import classes from "./TranslateSwitch.module.css";

/** A plain input: Mantine's would bring 35 KB of form code to every chat. */
export default function TranslateSwitch() {
  const { t } = useTranslation("chat");
  const [language, setWanted] = useTranslating();
  return (
    <label className={classes.switch}>
      <input
        type="checkbox"
        role="switch"
        checked={language !== null}
        aria-checked={language !== null}
        onChange={({ currentTarget }) => setWanted(currentTarget.checked)}
      />
      {t("translate.toggle")}
    </label>
  );
}
