import { Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { useTitle } from "../shell/useTitle";
import classes from "./CardPage.module.css";
import { Logo } from "./Logo";

interface Props {
  title: string;
  description?: ReactNode;
  /** Below the card. */
  footer?: ReactNode;
  children?: ReactNode;
}

/** A whole page with one card in the middle, for public routes such as signing in. */
export function CardPage({ title, description, footer, children }: Props) {
  useTitle(title);
  return (
    <main className={classes.page}>
      <Logo />
      <Stack className={classes.card}>
        <div>
          <Title order={1} fz={20}>
            {title}
          </Title>
          {description && (
            <Text c="dimmed" mt={4}>
              {description}
            </Text>
          )}
        </div>
        {children}
      </Stack>
      {footer}
    </main>
  );
}
