import { Badge, Button, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useMe, useSite } from "../../core/session/useSession";
import { Loaded } from "../../core/ui/states";
import { type AccountProps, ofAccount } from "../account/queries";
import { CodesSetup } from "./CodesSetup";
import { ProvedDialog } from "./ProvedDialog";
import { useSecondFactors } from "./queries";
import { RecoveryCodes } from "./RecoveryCodes";

const FEW = 3;

export function CodesSection({ account }: AccountProps) {
  const { t } = useTranslation("factors");
  const factors = useSecondFactors(account);
  const { admin } = useMe();
  const required = useSite().require_admin_second_factor && admin;
  const [dialog, setDialog] = useState<"setUp" | "switchOff" | "replace">();
  const [codes, setCodes] = useState<string[]>();
  const close = () => setDialog(undefined);
  const params = ofAccount(account);
  const opening = (name: typeof dialog, label: string) => (
    <Button size="xs" variant="default" onClick={() => setDialog(name)}>
      {label}
    </Button>
  );
  return (
    <Section
      title={t("codes.title")}
      description={t("codes.hint")}
      actions={factors.data?.totp === false && opening("setUp", t("codes.setUp"))}
    >
      <Loaded query={factors}>
        {({ totp, recovery_codes_left: count }) =>
          totp && (
            <Rows>
              <Row title={t("codes.app")} detail={t("codes.asked")}>
                <Badge color="green">{t("codes.on")}</Badge>
                {opening("switchOff", t("codes.switchOff"))}
              </Row>
              <Row title={t("recovery.title")} detail={t("recovery.left", { count })}>
                {count <= FEW && <Badge color="orange">{t("recovery.few")}</Badge>}
                {opening("replace", t("recovery.replace"))}
              </Row>
            </Rows>
          )
        }
      </Loaded>
      {dialog === "setUp" && <CodesSetup account={account} onCancel={close} onDone={close} />}
      {dialog === "switchOff" && (
        <ProvedDialog
          account={account}
          title={t("codes.switchOffTitle")}
          action={t("codes.switchOff")}
          run={(proof) => api.DELETE("/accounts/{username}/totp", { params, body: proof })}
          onSuccess={close}
          onClose={close}
        >
          <Text>{t(required ? "codes.switchOffRequired" : "codes.switchOffText")}</Text>
        </ProvedDialog>
      )}
      {dialog === "replace" && (
        <ProvedDialog
          account={account}
          title={t("recovery.replaceTitle")}
          action={t("recovery.replace")}
          run={(proof) =>
            body(api.POST("/accounts/{username}/totp/recovery-codes", { params, body: proof }))
          }
          onSuccess={({ recovery_codes }) => {
            setCodes(recovery_codes);
            close();
          }}
          onClose={close}
        >
          <Text>{t("recovery.replaceText")}</Text>
        </ProvedDialog>
      )}
      {codes && <RecoveryCodes codes={codes} onDone={() => setCodes(undefined)} />}
    </Section>
  );
}
