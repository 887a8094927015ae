import type { Locale } from "@/lib/i18n/message";

export const OPERATIONS = ["read", "create", "update", "delete"] as const;
export type Operation = (typeof OPERATIONS)[number];

export interface Named {
  id: string;
  name: string;
}

/** Where a call came from. */
export interface Origin {
  channel: "web" | "api" | "cli" | "job";
  address?: string;
  /** The sign-in, when the call came from a browser. */
  sessionId?: string;
  /** The API token, when the call came with one. */
  tokenId?: string;
}

/** Who is acting, with their rights as they stood when this request began. Never keep one between requests. */
export interface Actor extends Origin {
  /** Null for the operator. */
  id: string | null;
  /** The sign-in name. */
  name: string;
  displayName: string;
  email: string | null;
  roles: string[];
  /** The one they work in now. */
  organization: Named | null;
  /** The ids of that organization and all those under it. */
  organizationTree: string[];
  /** Every organization they hold a position in. */
  positions: Named[];
  /** Their groups, and all those above them. */
  groups: Named[];
  /** The categories on which grants allow each operation. Administrators need none. */
  categories: Record<Operation, string[]>;
  attributes: Record<string, string[]>;
  /** The data-filter panel's values, by `filter.parameter`. Empty outside a browser. */
  dataFilters: Record<string, string[]>;
  locale: Locale;
  theme: string | null;
}

/** Whoever runs a command on the server, and the portal's own jobs. They hold the database's key, so they may do all. */
export function operator(channel: "cli" | "job" = "cli"): Actor {
  const name = channel === "cli" ? "(operator)" : "(system)";
  return {
    id: null,
    name,
    displayName: name,
    email: null,
    roles: ["admin"],
    organization: null,
    organizationTree: [],
    positions: [],
    groups: [],
    categories: { read: [], create: [], update: [], delete: [] },
    attributes: {},
    dataFilters: {},
    locale: "en",
    theme: null,
    channel,
  };
}
