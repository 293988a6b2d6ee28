import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { ApiError } from "../../core/api/errors";
import { allPages } from "../../core/api/paging";
import { useAction } from "../../core/api/useAction";
import { useLive } from "../../core/live/useLive";
import { useMe } from "../../core/session/useSession";
import { toast } from "../../core/ui/toast";
import { turnOn } from "./subscription";

export const DEVICES = ["push-devices"];

export function useDevices() {
  return useQuery({
    queryKey: DEVICES,
    queryFn: () => allPages(api.GET("/push/devices")),
    ...useLive(["me/devices", "me/sessions"]),
  });
}

export function useTurnOn() {
  const { t } = useTranslation("notifications");
  const { oid } = useMe();
  const action = useAction({
    async run(asked: Promise<NotificationPermission>) {
      if ((await asked) !== "granted") return toast.error(t("push.notAllowed"));
      await turnOn(oid);
      toast.success(t("push.on"));
    },
    refresh: [DEVICES],
    onError: (error) => toast.error(error instanceof ApiError ? error : t("push.noService")),
  });
  // Safari asks only if this is called in the click itself.
  return {
    pending: action.isPending,
    start: () => action.mutate(Notification.requestPermission()),
  };
}
