import "@fontsource-variable/inter/wght.css";
import "@mantine/core/styles.css";
import "./core/shell/global.css";
import "./core/shell/phone.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { startI18n } from "./core/i18n/start";
import { startInstallation } from "./core/install/start";
import { App } from "./core/shell/App";

startInstallation();
await startI18n();

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
