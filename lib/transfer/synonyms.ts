const words = (text: string): string[] => text.split(/,\s*/);

/** Headers that other systems use for our fields, the likeliest first. Case, accents and spacing do not matter. */
const BY_FIELD: Record<string, string[]> = {
  title: words("case title, subject, summary, headline, name, product name, titel, betreff, título, asunto"),
  text: words("description, body, content, details, answer, abstract, beschreibung, inhalt, descripción, contenido"),
  name: words("full name, contact name, account name, customer name, company name, nombre"),
  status: words("case status, ticket status, request status, estado"),
  phone: words(
    "phone number, contact number, contact no, telephone, tel, mobile, cell phone, telefon, telefonnummer, teléfono",
  ),
  email: words("email address, mail, correo, correo electrónico"),
  address: words("street address, full address, location, adresse, anschrift, dirección"),
  notes: words("note, comments, comment, remarks, notizen, bemerkung, notas"),
  language: words("lang, sprache, idioma"),
  keywords: words("tags, stichwörter, palabras clave"),
  code: words("sku, product code, item number, artikelnummer, código"),
  price: words("unit price, preis, precio"),
  kind: words("request type, case type, service name"),
  resolution: words("closure reason, resolution description, resolution notes"),
  created_at: words(
    "created on, created date, creation date, open dt, opened, opened at, open date, requested datetime",
  ),
  updated_at: words("updated on, last updated, modified, last modified, updated datetime"),
  closed_at: words("closed dt, closed date, closed on, close date"),
  due_on: words("due date, target dt, target date, deadline"),
  "@geometry": words("wkt, geom, the geom, shape, wkt geom, geojson, location, geometrie, geometría"),
  "@longitude": words("lon, lng, long, x, easting, x coord, point x, längengrad, rechtswert, longitud"),
  "@latitude": words("lat, y, northing, y coord, point y, breitengrad, hochwert, latitud"),
};

const REQUEST_NUMBERS = words("case enquiry id, case id, case number, ticket id, ticket number, service request id");

export function synonymsOf(field: string): string[] {
  return Object.hasOwn(BY_FIELD, field) ? (BY_FIELD[field] ?? []) : [];
}

/** A wrong guess at the key would overwrite records, so it must name the kind of record. */
export function keySynonyms(entity: string, singular: string): string[] {
  // A contact number is a phone number.
  const numbers = entity === "contacts" ? [] : [`${singular} number`];
  return [`${singular} id`, ...numbers, ...(entity === "requests" ? REQUEST_NUMBERS : [])];
}

/** What is left of a name when case, accents, spaces and punctuation are set aside. */
export function plainName(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}
