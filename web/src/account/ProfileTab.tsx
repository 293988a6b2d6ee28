import { Slot } from "../plugins/Slot";
import { ClosingSection } from "./ClosingSection";
import { OwnAccount } from "./OwnAccount";
import { PreferencesForm } from "./PreferencesForm";
import { ProfileForm } from "./ProfileForm";
import { ReachSection } from "./ReachSection";

export default function ProfileTab() {
  return (
    <OwnAccount>
      {(account) => (
        <>
          <ProfileForm account={account} />
          <ReachSection account={account} />
          <PreferencesForm />
          <Slot name="account.sections" props={{}} />
          <ClosingSection account={account} />
        </>
      )}
    </OwnAccount>
  );
}
