export const ORGANIZATIONS = ["Public Works", "Water Utility", "Parks and Recreation"] as const;
export type OrganizationName = (typeof ORGANIZATIONS)[number];

/** Each group with its parent, parents first. */
export const GROUPS = {
  "All staff": null,
  "Service desk": "All staff",
  "Streets desk": "Service desk",
  "Water desk": "Service desk",
  "Billing specialists": "Water desk",
  "Parks desk": "Service desk",
  Supervisors: "Service desk",
  "Field crews": "All staff",
  Editors: "All staff",
} as const;
export type GroupName = keyof typeof GROUPS;

export interface StaffMember {
  name: string;
  displayName: string;
  role: string;
  /** The first is where they start work. */
  organizations: OrganizationName[];
  groups: GroupName[];
  districts: string[];
  /** Colleagues without this only fill the lists: they have no password. */
  signsIn?: true;
}

const [WORKS, WATER, PARKS] = ORGANIZATIONS;
const NORTH = ["Westfield", "Old Town", "Beacon Hill"];
const SOUTH = ["Mill Meadows", "Southbank", "Foundry Quarter"];

function member(
  name: string,
  displayName: string,
  role: string,
  organizations: OrganizationName[],
  groups: GroupName[],
  districts = [...NORTH, ...SOUTH],
): StaffMember {
  return { name, displayName, role, organizations, groups, districts };
}

const SIGN_INS = [
  member("admin", "Alex Lindqvist", "admin", [WORKS, WATER, PARKS], ["All staff"]),
  member("catalog", "Carmen Ibarra", "catalog-admin", [WORKS, WATER, PARKS], ["Editors"]),
  member("manager", "Morgan Adeyemi", "manager", [WORKS, WATER, PARKS], ["Supervisors"]),
  member("agent", "Priya Raman", "agent", [WORKS, PARKS], ["Streets desk"], NORTH),
  member("agent2", "Tomas Novak", "agent", [WATER], ["Billing specialists"], SOUTH),
];

export const STAFF: StaffMember[] = [
  ...SIGN_INS.map((person) => ({ ...person, signsIn: true as const })),
  member("dwhitlock", "Dana Whitlock", "agent", [WORKS], ["Streets desk"], SOUTH),
  member("jmbeki", "Jonah Mbeki", "agent", [WORKS], ["Streets desk", "Field crews"], NORTH),
  member("lferreira", "Lucia Ferreira", "agent", [WATER], ["Water desk"], NORTH),
  member("rokafor", "Ruth Okafor", "agent", [WATER], ["Water desk", "Field crews"]),
  member("hsato", "Hana Sato", "agent", [PARKS], ["Parks desk"]),
  member("oberg", "Oskar Berg", "agent", [PARKS], ["Field crews"]),
];
