/** The gate outlasts its reason: it still has the recovery codes to show once codes are on. */
export const gate = { isShown: false };
