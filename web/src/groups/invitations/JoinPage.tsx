import { Anchor, Button, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link, Redirect } from "wouter";
import { api, body } from "../../core/api/client";
import { hasStatus, messageOf } from "../../core/api/errors";
import { useAction } from "../../core/api/useAction";
import { CardPage } from "../../core/layout/CardPage";
import { loginPath } from "../../core/session/paths";
import { useSession, useSite } from "../../core/session/useSession";
import { Loading } from "../../core/ui/states";
import { JoinSignupForm } from "./JoinSignupForm";
import { landing } from "./landing";
import { type LinkPreview, MINE, useLinkPreview } from "./queries";
import { useJoinToken } from "./useJoinToken";
import { useRoleNames } from "./useRoleNames";

export default function JoinPage() {
  const { t } = useTranslation(["invitations", "common"]);
  const token = useJoinToken();
  const { data, error } = useLinkPreview(token);
  if (data) return <Offer key={token} token={token} offer={data} />;
  if (token && !error) return <Loading />;
  const dead = !token || hasStatus(error, 400, 404);
  return (
    <CardPage title={t("join.dead")} description={dead ? t("join.deadText") : messageOf(error)}>
      <Button component={Link} href="/" variant="default">
        {t("common:notFound.home")}
      </Button>
    </CardPage>
  );
}

function Offer({ token, offer }: { token: string; offer: LinkPreview }) {
  const { t } = useTranslation(["invitations", "common"]);
  const me = useSession();
  const site = useSite();
  const roleNames = useRoleNames();
  const join = useAction({
    run: () => body(api.POST("/join", { body: { token } })),
    refresh: [MINE, ["groups"]],
  });
  const decline = useAction({ run: () => api.POST("/join/decline", { body: { token } }) });
  if (join.data) return <Redirect href={landing(join.data)} replace />;
  if (offer.member) return <Redirect href={`/groups/${offer.gid}`} replace />;
  if (decline.isSuccess) return <CardPage title={t("join.declined")} />;

  const signIn = loginPath(`/join?pass=${offer.sign_in_pass}`);
  const withForm = !me && site.password_sign_in;
  const description = t("invitedBy", {
    name: offer.inviter_name,
    username: offer.inviter_username,
    roles: roleNames(offer.roles),
  });
  return (
    <CardPage title={t("join.title", { group: offer.group_name })} description={description}>
      {me && (
        <Button loading={join.isPending} onClick={() => join.mutate()}>
          {t("join.as", { username: me.username })}
        </Button>
      )}
      {!me && site.sso_methods.length > 0 && (
        <Button component={Link} href={signIn} variant={withForm ? "default" : undefined}>
          {t("join.signIn")}
        </Button>
      )}
      {withForm && (
        <>
          {/* Above the form, which fills a phone's screen. */}
          <Text>
            {t("join.haveAccount")}{" "}
            <Anchor component={Link} href={signIn} underline="always">
              {t("common:signIn")}
            </Anchor>
          </Text>
          <JoinSignupForm token={token} invited={offer.email} />
        </>
      )}
      {offer.email && (
        <Button variant="default" loading={decline.isPending} onClick={() => decline.mutate()}>
          {t("decline")}
        </Button>
      )}
    </CardPage>
  );
}
