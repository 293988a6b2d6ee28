import { PictureSection } from "../../picture/PictureSection";
import { OwnAccount } from "../OwnAccount";
import { ClosingSection } from "./ClosingSection";
import { PreferencesForm } from "./PreferencesForm";
import { ProfileForm } from "./ProfileForm";
import { ReachSection } from "./ReachSection";

export default function ProfileTab() {
  return (
    <OwnAccount>
      {(account) => (
        <>
          <ProfileForm account={account} />
          <PictureSection />
          <ReachSection account={account} />
          <PreferencesForm />
          <ClosingSection account={account} />
        </>
      )}
    </OwnAccount>
  );
}
