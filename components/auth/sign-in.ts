import { type Refusal, refusalIn } from "@/lib/auth/refusal";

export const SIGN_IN_ROUTE = "/api/auth/callback/credentials";

/** Signs this browser in. Gives the reason if that was refused. */
export async function signIn(name: string, password: string): Promise<Refusal | undefined> {
  try {
    const response = await fetch(SIGN_IN_ROUTE, {
      method: "POST",
      // Makes Auth.js answer with the address that it would have redirected to.
      headers: { "x-auth-return-redirect": "1" },
      body: new URLSearchParams({ name, password, callbackUrl: "/" }),
    });
    const { url } = (await response.json()) as { url: string };
    return refusalIn(new URL(url).searchParams);
  } catch {
    return "unavailable";
  }
}
