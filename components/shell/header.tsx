import { ChevronDown, Database, Moon, Sun } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { assetUrl } from "../../workers/asset-url.ts";
import { useData } from "../data/data-store.ts";
import { describeSize, sizesOf } from "../data/describe-size.ts";
import { showDataDialog } from "../data/importing.ts";
import { Button, IconButton } from "../ui/button.tsx";
import styles from "./header.module.css";
import { chooseTheme, useTheme } from "./theme.ts";

const PAGES = [
  { href: "/", title: "Workbench" },
  { href: "/data/", title: "Data" },
  { href: "/compare/", title: "Compare" },
  { href: "/methods/", title: "Methods" },
];

export function Header(): ReactNode {
  const path = usePathname().replace(/\/?$/, "/");
  const summary = useData(({ open }) => open?.summary);
  const otherTheme = useTheme() === "dark" ? "light" : "dark";
  return (
    <header className={styles.header}>
      <span className={styles.brand}>
        <span className={styles.logo} style={{ backgroundImage: `url(${assetUrl("icon.svg")})` }} />
        Pith
      </span>
      <nav aria-label="Pages" className={styles.pages}>
        {PAGES.map(({ href, title }) => (
          <Link key={href} href={href} prefetch={false} aria-current={path === href ? "page" : undefined}>
            {title}
          </Link>
        ))}
      </nav>
      {summary && (
        <Button icon={Database} className={styles.data} onClick={() => showDataDialog({ kind: "choose" })}>
          <span className="visually-hidden">Change data:</span>
          <span className={styles.name}>{summary.name}</span>
          <span className={styles.size}>{describeSize(sizesOf(summary))}</span>
          <ChevronDown />
        </Button>
      )}
      <IconButton
        label={`Use the ${otherTheme} theme`}
        icon={otherTheme === "dark" ? Moon : Sun}
        onClick={() => chooseTheme(otherTheme)}
      />
    </header>
  );
}
