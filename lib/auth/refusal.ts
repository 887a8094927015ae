/** Why a sign-in was refused. The sign-in page has a text for each. */
export const REFUSALS = [
  "credentials",
  "throttled",
  "disabled",
  "noRole",
  "nameTaken",
  "provider",
  "unavailable",
] as const;
export type Refusal = (typeof REFUSALS)[number];

/** Who may come in, or why nobody may. */
export type Admission = { userId: string } | { refusal: Refusal };

/** The refusal in the query that Auth.js sends the browser back with, if there is one. */
export function refusalIn(params: URLSearchParams): Refusal | undefined {
  if (!params.has("error")) return undefined;
  return REFUSALS.find((refusal) => refusal === params.get("code")) ?? "unavailable";
}
