import { useSyncExternalStore } from "react";
import { DARK_QUERY, THEME_KEY } from "./theme-script.ts";

type Theme = "light" | "dark";

function currentTheme(): Theme {
  return document.documentElement.dataset.theme === "dark" ? "dark" : "light";
}

function systemTheme(): Theme {
  return matchMedia(DARK_QUERY).matches ? "dark" : "light";
}

function subscribe(onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  return () => observer.disconnect();
}

export function useTheme(): Theme {
  return useSyncExternalStore(subscribe, currentTheme, () => "light");
}

/** Choosing the system's own theme goes back to following it. */
export function chooseTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  try {
    if (theme === systemTheme()) localStorage.removeItem(THEME_KEY);
    else localStorage.setItem(THEME_KEY, theme);
  } catch {
    // Without a store the choice lasts until the page is closed.
  }
}

/** A user who chose the other theme already has the one that the system turns to, so every change can be followed. */
export function followSystemTheme(): () => void {
  const query = matchMedia(DARK_QUERY);
  const follow = (): void => {
    if (currentTheme() !== systemTheme()) chooseTheme(systemTheme());
  };
  query.addEventListener("change", follow);
  return () => query.removeEventListener("change", follow);
}

/** The value of a colour token such as `--surface`, for canvases and exported images. */
export function tokenColour(token: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(token).trim();
}
