import type { AuthConfig } from "@auth/core";
import { getToken } from "@auth/core/jwt";
import Credentials from "@auth/core/providers/credentials";
import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema/directory";
import { secretOf } from "@/lib/settings/secrets";
import { verifyPassword } from "./passwords";
import { endSession, SESSION_SECONDS, startSession } from "./sessions";

export const SESSION_COOKIE = "switchboard.session";

/** Auth.js signs a cookie that holds only the id of a session row. */
export function authConfig(from: { address?: string; userAgent?: string; secure: boolean }): AuthConfig {
  return {
    basePath: "/api/auth",
    secret: secretOf("secret"),
    trustHost: true,
    pages: { signIn: "/sign-in", error: "/sign-in" },
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    cookies: {
      sessionToken: {
        name: SESSION_COOKIE,
        options: { httpOnly: true, sameSite: "lax", path: "/", secure: from.secure },
      },
    },
    providers: [
      Credentials({
        async authorize({ name, password }) {
          const [user] = await db
            .select()
            .from(users)
            .where(and(sql`lower(${users.name}) = lower(${String(name).trim()})`, eq(users.disabled, false)));
          return (await verifyPassword(String(password), user?.passwordHash)) && user ? { id: user.id } : null;
        },
      }),
    ],
    callbacks: {
      jwt: async ({ token, user }) => (user?.id ? { sid: await startSession(user.id, from) } : token),
    },
    events: {
      signOut: (message) => endSession(String("token" in message ? message.token?.sid : "")),
    },
  };
}

export async function sessionIdIn(cookieHeader: string): Promise<string | undefined> {
  const req = { headers: new Headers({ cookie: cookieHeader }) };
  const token = await getToken({ req, cookieName: SESSION_COOKIE, secret: secretOf("secret") });
  return typeof token?.sid === "string" ? token.sid : undefined;
}
