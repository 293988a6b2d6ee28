import type { Group } from "../../core/api/types";
import { useMembers } from "../queries";
import { ROLES, type Role } from "./useRoleEdit";

export const USUAL_ROLES: Role[] = ROLES.filter((role) => role !== "programmer");

/** The roles to list and to offer. "Programmer" is among them once someone in the group has it. */
export function useRolesInUse({ gid }: Group): readonly Role[] {
  const members = useMembers(gid).data;
  return members?.some(({ roles }) => roles.includes("programmer")) ? ROLES : USUAL_ROLES;
}
