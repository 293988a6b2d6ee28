import { FeedsSection } from "./FeedsSection";
import { WorkingHoursSection } from "./WorkingHoursSection";

export default function SettingsTab() {
  return (
    <>
      <WorkingHoursSection />
      <FeedsSection />
    </>
  );
}
