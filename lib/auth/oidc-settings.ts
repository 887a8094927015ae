import { variable } from "@/lib/settings/settings";

/** Reads the values of one claim, renamed through `map` when there is one. */
export interface ClaimRule {
  claim: string;
  map?: [from: string, to: string][];
}

export interface OidcSettings {
  issuer: string;
  clientId: string;
  clientSecret?: string;
  /** The provider's name on the sign-in button. */
  label?: string;
  scopes: string;
  nameClaim: string;
  defaultRoles: string[];
  roles?: ClaimRule;
  groups?: ClaimRule;
  organizations?: ClaimRule;
  attributes: [claim: string, attribute: string][];
}

/** The single sign-on provider that the environment names, if any. Throws when its settings are incomplete. */
export function oidcSettings(): OidcSettings | undefined {
  const [issuer, clientId] = [setting("ISSUER"), setting("CLIENT_ID")];
  if (!issuer && !clientId) return undefined;
  if (!issuer || !clientId)
    throw new Error("Single sign-on needs both SWITCHBOARD_OIDC_ISSUER and SWITCHBOARD_OIDC_CLIENT_ID.");
  if (!/^(https:\/\/.|http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:|\/|$))/.test(issuer) || !URL.canParse(issuer)) {
    throw new Error(
      `SWITCHBOARD_OIDC_ISSUER must be an https address, or an http one on this machine, not "${issuer}".`,
    );
  }
  return {
    issuer,
    clientId,
    clientSecret: setting("CLIENT_SECRET"),
    label: setting("LABEL"),
    scopes: setting("SCOPES") ?? "openid profile email",
    nameClaim: setting("NAME_CLAIM") ?? "preferred_username",
    defaultRoles: entries("DEFAULT_ROLES"),
    roles: claimRule("ROLES"),
    groups: claimRule("GROUPS"),
    organizations: claimRule("ORGANIZATIONS"),
    attributes: entries("ATTRIBUTES").map((entry) => pairOf(entry) ?? [entry, entry]),
  };
}

function claimRule(name: string): ClaimRule | undefined {
  const claim = setting(`${name}_CLAIM`);
  const map = entries(`${name}_MAP`).map((entry) => {
    const pair = pairOf(entry);
    if (!pair) throw new Error(`SWITCHBOARD_OIDC_${name}_MAP takes entries such as value=name, not "${entry}".`);
    return pair;
  });
  if (map.length > 0 && !claim) throw new Error(`SWITCHBOARD_OIDC_${name}_MAP needs SWITCHBOARD_OIDC_${name}_CLAIM.`);
  return claim ? { claim, map: map.length > 0 ? map : undefined } : undefined;
}

/** Separated by commas, or by semicolons when there is one, since directory names contain commas. */
function entries(name: string): string[] {
  const text = setting(name) ?? "";
  return text
    .split(text.includes(";") ? ";" : ",")
    .map((entry) => entry.trim())
    .filter(Boolean);
}

function pairOf(entry: string): [string, string] | undefined {
  const [, from, to] = /^(.+)=([^=]+)$/.exec(entry) ?? [];
  return from && to ? [from.trim(), to.trim()] : undefined;
}

function setting(name: string): string | undefined {
  return variable(`SWITCHBOARD_OIDC_${name}`);
}
