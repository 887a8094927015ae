import type { GroupName } from "./staff";

interface DemoCategory {
  name: string;
  parent?: string;
  private?: true;
  grants?: Partial<Record<GroupName, "read" | "write" | "all">>;
}

const categories = {
  services: { name: "Resident services", grants: { "All staff": "read", Editors: "all" } },
  streets: { name: "Streets and lighting", parent: "services", grants: { "Streets desk": "write" } },
  winter: { name: "Winter service", parent: "streets" },
  parking: { name: "Parking and permits", parent: "streets" },
  waste: { name: "Waste and recycling", parent: "services" },
  water: { name: "Water and sewer", parent: "services", grants: { "Water desk": "write" } },
  bills: { name: "Bills and meters", parent: "water" },
  parks: { name: "Parks and trees", parent: "services", grants: { "Parks desk": "write" } },
  fees: { name: "Fees and supplies", parent: "services" },
  languages: { name: "Other languages", parent: "services" },
  spanish: { name: "Español", parent: "languages" },
  german: { name: "Deutsch", parent: "languages" },
  drafts: { name: "Drafts", parent: "services", private: true, grants: { Editors: "all" } },

  // Agents hold no grant on this catalog itself, so they see its branches without learning its name.
  handbook: { name: "Staff handbook", grants: { Supervisors: "write", Editors: "all" } },
  calls: { name: "Call handling", parent: "handbook", grants: { "Service desk": "read" } },
  worksDesk: { name: "Public Works procedures", parent: "handbook", grants: { "Streets desk": "write" } },
  waterDesk: { name: "Water Utility procedures", parent: "handbook", grants: { "Water desk": "write" } },
  adjustments: {
    name: "Billing adjustments",
    parent: "waterDesk",
    private: true,
    grants: { "Billing specialists": "write", Supervisors: "read" },
  },
  parksDesk: { name: "Parks procedures", parent: "handbook", grants: { "Parks desk": "write" } },
  claims: { name: "Claims and escalations", parent: "handbook", private: true, grants: { Supervisors: "all" } },
} satisfies Record<string, DemoCategory>;

export type CategoryKey = keyof typeof categories;

/** Parents come before their children. `write` is read, create and update; `all` adds delete. */
export const CATEGORIES: Record<CategoryKey, DemoCategory> = categories;
