import { sql } from "drizzle-orm";
import { isEmbedded, query } from "@/db/client";

export async function isDatabaseUp(): Promise<boolean> {
  try {
    // The embedded database lives as long as this process, and a query would wait behind a long import.
    if (!isEmbedded()) await query(sql`SELECT`);
    return true;
  } catch {
    return false;
  }
}

export async function hasUsers(): Promise<boolean> {
  return (await query(sql`SELECT FROM switchboard.users LIMIT 1`)).length > 0;
}
