import { nth, type Random } from "./random";
import { type OrganizationName, ORGANIZATIONS } from "./staff";
import type { Lot } from "./town/parcels";

export interface Account {
  id: string;
  organizations: readonly OrganizationName[];
  values: { name: string; kind: string; phone: string; email: string; address: string; notes: string | null };
}

export interface Contact {
  id: string;
  organizations: readonly OrganizationName[];
  values: { name: string; phone: string; email: string; account: string; address: string; notes: string | null };
  home: Lot;
}

const words = (text: string): string[] => text.split(/\s+/);
const GIVEN_NAMES =
  words(`Maria James Amara Chen Sofía Noah Fatima Lukas Grace Mateo Ingrid Samuel Leila Owen Yuki Elena
  Marcus Nadia Peter Rosa Jürgen Aisha Henry Zoë Diego Clara Ibrahim Molly Anders Renée Victor Esther Kofi`);
const FAMILY_NAMES =
  words(`Alvarez Bennett Castillo Dubois Eriksen Fischer Gallagher Haddad Iverson Jansen Kowalski Larsen
  Müller Nguyen O'Brien Patel Quinn Rossi Schneider Tanaka Underwood Vargas Walsh Yilmaz Zimmerman Abbott Brandt Núñez
  Delgado Foster Greene Hoffman Kim Lindgren Moreau Osei Petrov Reyes Sullivan Thornton Weber`);
const TRADES = {
  commercial: ["Bakery", "Hardware", "Books", "Dental", "Café", "Cycles", "Pharmacy", "Florist", "Laundry"],
  industrial: ["Timber", "Metalworks", "Freight", "Brewing"],
};
const NOTES = [
  "Prefers a call back after 4 pm.",
  "Prefers Spanish.",
  "Hard of hearing: write rather than call.",
  "Dog in the yard. Crews should call ahead.",
  "Has set-out help for carts.",
];
// 555-0100 to 555-0199 is reserved for fiction in every area code.
const AREA_CODES = ["515", "641", "319", "712"];
const HOUSEHOLDS = 150;

export function buildCustomers(random: Random, lots: Lot[]): { accounts: Account[]; contacts: Contact[] } {
  const accounts: Account[] = [];
  const contacts: Contact[] = [];
  const homes = lots.filter((lot) => lot.parcel.land_use === "residential");
  const households = Array.from({ length: HOUSEHOLDS }, (_, index) => nth(homes, (index * 211 + 300) % homes.length));
  const others = lots.filter(
    (lot, index) => lot.building.name || (lot.parcel.land_use !== "residential" && index % 5 === 0),
  );

  for (const [index, lot] of [...new Set(households), ...others].entries()) {
    const { address, land_use: use } = lot.parcel;
    const family = nth(FAMILY_NAMES, index % FAMILY_NAMES.length);
    const trade = use === "commercial" || use === "industrial" ? random.pick(TRADES[use]) : undefined;
    const name = lot.building.name ?? (trade ? `${family} ${trade}` : `${family} household, ${lot.parcel.street}`);
    const kind = lot.building.name ? "institution" : trade ? "business" : "household";
    const domain = kind === "household" ? "mail.example" : `${plain(name)}.example`;
    // Every other customer is known to the whole town; the rest have dealt with one organization only.
    const organizations = index % 2 === 0 ? ORGANIZATIONS : [nth(ORGANIZATIONS, index % 3)];
    const id = `ACC-${1001 + index}`;

    const people = Array.from({ length: random.chance(0.35) ? 2 : 1 }, (_, offset): Contact => {
      const serial = contacts.length + offset;
      const given = nth(GIVEN_NAMES, (index + offset * 14) % GIVEN_NAMES.length);
      const values = {
        name: `${given} ${family}`,
        phone: `(${nth(AREA_CODES, Math.floor(serial / 100))}) 555-01${String((serial * 37 + 42) % 100).padStart(2, "0")}`,
        email: `${plain(given)}.${plain(family)}@${domain}`,
        account: id,
        address,
        notes: kind === "household" && random.chance(0.12) ? random.pick(NOTES) : null,
      };
      return { id: `CON-${1001 + serial}`, organizations, values, home: lot };
    });
    const { phone, email } = nth(people, 0).values;
    accounts.push({ id, organizations, values: { name, kind, phone, email, address, notes: null } });
    contacts.push(...people);
  }
  return { accounts, contacts };
}

function plain(name: string): string {
  return name
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^a-z]/g, "");
}
