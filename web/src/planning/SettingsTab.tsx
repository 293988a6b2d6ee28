import { CalendarsSection } from "./calendars/CalendarsSection";
import { FeedsSection } from "./feeds/FeedsSection";
import { WorkingHoursSection } from "./times/WorkingHoursSection";

export default function SettingsTab() {
  return (
    <>
      <CalendarsSection />
      <WorkingHoursSection />
      <FeedsSection />
    </>
  );
}
