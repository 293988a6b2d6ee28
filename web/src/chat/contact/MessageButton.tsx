import { Button } from "@mantine/core";
import { MessageCircle } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import type { CardProps } from "../../core/people/Card";

export default function MessageButton({ username, onClose }: CardProps) {
  const { t } = useTranslation("contact");
  return (
    <Button
      component={Link}
      href={`/conversations?with=${encodeURIComponent(username)}`}
      leftSection={<MessageCircle size={16} />}
      onClick={onClose}
    >
      {t("message")}
    </Button>
  );
}
