import { api } from "../api/client";
import { hasStatus } from "../api/errors";
import { forgetDrafts } from "../forms/useDraft";
import { forgetDevice } from "../install/device";

export async function signOut() {
  try {
    await api.POST("/auth/logout");
  } catch (error) {
    if (!hasStatus(error, 401)) throw error;
  }
  forgetDrafts();
  await forgetDevice();
  // A full load leaves nothing of this person's in the tab's memory.
  location.assign("/login");
}
