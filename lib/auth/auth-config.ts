import { type AuthConfig, skipCSRFCheck } from "@auth/core";
import { CredentialsSignin } from "@auth/core/errors";
import { getToken } from "@auth/core/jwt";
import type { OIDCConfig } from "@auth/core/providers";
import Credentials from "@auth/core/providers/credentials";
import { log } from "@/lib/logging/log";
import { secretOf } from "@/lib/settings/secrets";
import { checkPassword } from "./check-password";
import { type Claims, type Identity, identityOf } from "./claims";
import { type OidcSettings, oidcSettings } from "./oidc-settings";
import type { Admission } from "./refusal";
import { actorOfSession, type Client, endSession, sessionSeconds, startSession } from "./sessions";

const SESSION_COOKIE = "switchboard.session";

interface AuthRequest extends Client {
  secure: boolean;
  /** The caller has made sure that no other site sent this request, so it needs no CSRF token. */
  sameSite: boolean;
  /** Finds or creates the user for someone whom the provider has signed in. */
  admit(identity: Identity, address?: string): Promise<Admission>;
}

/** Auth.js for one request. Its cookie holds only the id of a session row, which every request checks. */
export function authConfig(request: AuthRequest): AuthConfig {
  const oidc = oidcSettings();
  let admittedId: string | undefined;
  return {
    basePath: "/api/auth",
    secret: secretOf("secret"),
    trustHost: true,
    skipCSRFCheck: request.sameSite ? skipCSRFCheck : undefined,
    pages: { signIn: "/sign-in", error: "/sign-in" },
    session: { strategy: "jwt", maxAge: sessionSeconds() },
    cookies: {
      sessionToken: {
        name: SESSION_COOKIE,
        options: { httpOnly: true, sameSite: "lax", path: "/", secure: request.secure },
      },
    },
    logger: {
      // A wrong password is in the audit log already.
      error: (error) =>
        error instanceof CredentialsSignin || log.warn({ err: error, cause: causeOf(error) }, "a sign-in failed"),
      warn: (code) => log.debug({ code }, "Auth.js warns"),
    },
    providers: [
      Credentials({
        async authorize({ name = "", password = "" }) {
          const admission = await checkPassword(String(name), String(password), request.address);
          if ("refusal" in admission) throw Object.assign(new CredentialsSignin(), { code: admission.refusal });
          admittedId = admission.userId;
          return { id: admittedId };
        },
      }),
      ...(oidc ? [oidcProvider(oidc)] : []),
    ],
    callbacks: {
      async signIn({ account, profile }) {
        if (!oidc || account?.type !== "oidc") return true;
        const identity = identityOf(oidc, claimsIn(account.id_token), { ...profile });
        const admission = await request.admit(identity, request.address);
        if ("refusal" in admission) return `/sign-in?error=AccessDenied&code=${admission.refusal}`;
        admittedId = admission.userId;
        return true;
      },
      async jwt({ token, account }) {
        if (!admittedId) return (await actorOfSession(String(token.sid), {})) ? token : null;
        const sid = await startSession(admittedId, account?.type === "oidc" ? "oidc" : "password", request);
        return sid ? { sid } : null;
      },
    },
    events: {
      signOut: (message) => endSession(String("token" in message ? message.token?.sid : ""), request),
    },
  };
}

export async function sessionIdIn(cookieHeader: string): Promise<string | undefined> {
  const req = { headers: new Headers({ cookie: cookieHeader }) };
  const token = await getToken({ req, cookieName: SESSION_COOKIE, secret: secretOf("secret") });
  return typeof token?.sid === "string" ? token.sid : undefined;
}

function oidcProvider({ issuer, clientId, clientSecret, scopes }: OidcSettings): OIDCConfig<Claims> {
  return {
    id: "oidc",
    name: "OpenID Connect",
    type: "oidc",
    issuer,
    clientId,
    clientSecret,
    client: clientSecret ? undefined : { token_endpoint_auth_method: "none" },
    authorization: { params: { scope: scopes } },
    checks: ["pkce", "state", "nonce"],
    // The ID token is checked all the same; this makes Auth.js fetch the user info too.
    idToken: false,
    profile: ({ sub }) => ({ id: String(sub) }),
  };
}

/** Auth.js has checked the token's issuer, audience, nonce and age by now. */
function claimsIn(idToken = ""): Claims {
  return JSON.parse(Buffer.from(idToken.split(".")[1] ?? "", "base64url").toString()) as Claims;
}

/** Auth.js wraps what really went wrong, such as a provider that cannot be reached. */
function causeOf({ cause }: Error): string | undefined {
  return (cause as { err?: Error } | undefined)?.err?.message;
}
