import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import styles from "./button.module.css";
import { joinClasses } from "./join-classes.ts";

export interface ButtonProps extends ComponentProps<"button"> {
  variant?: "primary" | "plain" | "quiet" | "danger";
  icon?: LucideIcon;
}

export function Button({ variant = "plain", icon: Icon, className, children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={joinClasses(styles.button, styles[variant], className)} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({ label, className, ...rest }: ButtonProps & { label: string }): ReactNode {
  return (
    <Button
      variant="quiet"
      aria-label={label}
      title={label}
      className={joinClasses(styles.icon, className)}
      {...rest}
    />
  );
}
