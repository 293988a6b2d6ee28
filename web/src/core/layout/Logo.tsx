import { Link } from "wouter";
import classes from "./Logo.module.css";

export function Logo() {
  return (
    <Link href="/" className={classes.logo}>
      <img src="/icon.svg" alt="" width={24} height={24} />
      <span>WeSchedule</span>
    </Link>
  );
}
