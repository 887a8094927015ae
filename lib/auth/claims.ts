import type { ClaimRule, OidcSettings } from "./oidc-settings";

export type Claims = Record<string, unknown>;

/** What a provider says about a person, in the portal's terms. Roles, groups and organizations are names. */
export interface Identity {
  issuer: string;
  subject: string;
  name: string;
  displayName?: string;
  /** Only an address that the provider has verified. */
  email?: string;
  roles: string[];
  groups: string[];
  organizations: string[];
  /** Every mapped attribute; one that the provider did not send has no values. */
  attributes: Record<string, string[]>;
}

/** Providers put some claims in the ID token and others in the user info, so both count. */
export function identityOf(settings: OidcSettings, idToken: Claims, userInfo: Claims): Identity {
  const claims = { ...idToken, ...userInfo };
  const subject = String(idToken.sub);
  const email = verifiedEmail(userInfo) ?? verifiedEmail(idToken);
  return {
    issuer: String(idToken.iss),
    subject,
    name: (settings.nameClaim === "email" ? email : valuesOf(claims, settings.nameClaim)[0]) ?? email ?? subject,
    displayName: valuesOf(claims, "name")[0],
    email,
    roles: [...settings.defaultRoles, ...mapped(claims, settings.roles)],
    groups: mapped(claims, settings.groups),
    organizations: mapped(claims, settings.organizations),
    attributes: Object.fromEntries(settings.attributes.map(([claim, name]) => [name, valuesOf(claims, claim)])),
  };
}

/** The flag must come with the address that it speaks of. Some providers send it as text. */
function verifiedEmail(claims: Claims): string | undefined {
  return claims.email_verified === true || claims.email_verified === "true" ? valuesOf(claims, "email")[0] : undefined;
}

function mapped(claims: Claims, rule: ClaimRule | undefined): string[] {
  const values = rule ? valuesOf(claims, rule.claim) : [];
  return rule?.map ? rule.map.filter(([from]) => values.includes(from)).map(([, to]) => to) : values;
}

/** A claim by its whole name, which may be an address with dots, or else by a path such as `realm_access.roles`. */
function valuesOf(claims: Claims, name: string): string[] {
  const path = Object.hasOwn(claims, name) ? [name] : name.split(".");
  const value = path.reduce<unknown>((parent, key) => (parent as Claims | undefined)?.[key], claims);
  return [value]
    .flat()
    .filter((item) => ["string", "number", "boolean"].includes(typeof item))
    .map((item) => String(item).trim())
    .filter(Boolean);
}
