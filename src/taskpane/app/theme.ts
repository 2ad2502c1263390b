import { webDarkTheme, webLightTheme, type Theme } from "@fluentui/react-components";
import { useSyncExternalStore } from "react";

/** Fluent's blue, shade for shade, in Excel's green. */
const GREENS: Record<string, string> = {
  "#061724": "#03160c",
  "#082338": "#052912",
  "#0a2e4a": "#063b1d",
  "#0c3b5e": "#094624",
  "#0e4775": "#0a5325",
  "#0f548c": "#0c5f32",
  "#115ea3": "#0f703b",
  "#0f6cbd": "#107c41",
  "#2886de": "#218d51",
  "#479ef5": "#55b17e",
  "#62abf5": "#60bd82",
  "#77b7f7": "#80c99c",
  "#96c6fa": "#a0d8b9",
  "#b4d6fa": "#b7e1c8",
  "#cfe4fa": "#caead8",
  "#ebf3fc": "#e9f5ee",
};

function inGreen(theme: Theme): Theme {
  const tokens = Object.entries(theme).map(([token, value]) => [token, GREENS[value] ?? value]);
  return Object.fromEntries(tokens);
}

const LIGHT = inGreen(webLightTheme);
const DARK = inGreen(webDarkTheme);
const THEME_POLL_MS = 1000;

/** Follows Office's theme. */
export function useTheme(): { theme: Theme; colorScheme: "light" | "dark" } {
  const isDark = useSyncExternalStore(watchTheme, prefersDark);
  return isDark ? { theme: DARK, colorScheme: "dark" } : { theme: LIGHT, colorScheme: "light" };
}

function prefersDark(): boolean {
  const background = officeBackground();
  if (!background) return matchMedia("(prefers-color-scheme: dark)").matches;
  // Older builds have no isDarkTheme, but all give their colours. The green byte says most about brightness.
  return parseInt(background.slice(3, 5), 16) < 128;
}

/** Where the host has no theme to give, office.js throws. */
function officeBackground(): string | undefined {
  try {
    return Office.context.officeTheme?.bodyBackgroundColor;
  } catch {
    return undefined;
  }
}

/** Excel has no event for a change of theme. */
function watchTheme(onChange: () => void): () => void {
  const timer = setInterval(onChange, THEME_POLL_MS);
  return () => clearInterval(timer);
}
