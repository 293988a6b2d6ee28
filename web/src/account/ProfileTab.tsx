import { Slot } from "../plugins/Slot";
import { PreferencesForm } from "./PreferencesForm";
import { ProfileForm } from "./ProfileForm";

export default function ProfileTab() {
  return (
    <>
      <ProfileForm />
      <PreferencesForm />
      <Slot name="account.sections" props={{}} />
    </>
  );
}
