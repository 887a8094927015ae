import type { Point } from "geojson";
import { DAY, HOUR, isoDate, isoInstant } from "./calendar";
import type { Contact } from "./customers";
import type { Random } from "./random";
import { type Topic, TOPICS } from "./request-topics";
import { type OrganizationName, STAFF } from "./staff";
import { PARK_GROUNDS, spotInPark } from "./town/landscape";
import type { Lot } from "./town/parcels";
import { type PlanPoint, point } from "./town/terrain";

export interface DeskRequest {
  id: string;
  organization: OrganizationName;
  geometry: Point;
  values: {
    title: string;
    text: string;
    status: string;
    priority: string;
    kind: string;
    source: string;
    contact: string | null;
    account: string | null;
    address: string;
    owner: string | null;
    due_on: string;
    resolution: string | null;
    closed_at: string | null;
    created_at: string;
    updated_at: string;
  };
}

export interface Visit {
  id: string;
  values: { request: string; visited_on: string; purpose: string; visitor: string; minutes: number; notes: string };
}

interface Town {
  lots: Lot[];
  contacts: Contact[];
}

const REQUESTS = 2400;
const DAYS_COVERED = 180;
const CREWS: Record<OrganizationName, string[]> = {
  "Public Works": ["Jonah Mbeki", "Carl Jessen", "Mina Farouk"],
  "Water Utility": ["Ruth Okafor", "Ben Halvorsen", "Ines Duarte"],
  "Parks and Recreation": ["Oskar Berg", "Tess Aldana"],
};
const FINDINGS = ["Confirmed as reported.", "Made safe and marked for the crew.", "Took photos and measurements."];
const WEIGHTED_TOPICS = TOPICS.flatMap((topic) => Array<Topic>(topic.weight).fill(topic));

/** Oldest first, so that numbers rise with time. */
export function buildRequests(random: Random, town: Town, now: number): { requests: DeskRequest[]; visits: Visit[] } {
  const times = Array.from({ length: REQUESTS }, () => officeHour(random, now)).sort((a, b) => a - b);
  const visits: Omit<Visit, "id">[] = [];
  const requests = times.map((opened, index) => {
    const topic = random.pick(WEIGHTED_TOPICS);
    const request = buildRequest(random, town, topic, { id: `SR-${10_001 + index}`, opened, now });
    if (topic.needsVisit) visits.push(...visitsFor(random, request));
    return request;
  });
  return { requests, visits: visits.map((visit, index) => ({ ...visit, id: `VIS-${10_001 + index}` })) };
}

function buildRequest(
  random: Random,
  town: Town,
  topic: Topic,
  { id, opened, now }: { id: string; opened: number; now: number },
): DeskRequest {
  const caller = random.pick(town.contacts.filter((contact) => contact.organizations.includes(topic.organization)));
  const named = topic.where === "home" || random.chance(0.55);
  const { place, address, at } = locate(random, town, topic, caller);
  const finished = opened + (topic.dueDays + 1) * DAY * random.between(0.1, random.chance(0.12) ? 12 : 1.3);
  const status = finished < now ? "closed" : random.weighted({ open: 5, in_progress: 4, waiting: 1.5 });
  const agents = STAFF.filter((person) => person.role === "agent" && person.organizations[0] === topic.organization);
  const changed = status === "closed" ? finished : status === "open" ? opened : random.between(opened, now);
  return {
    id,
    organization: topic.organization,
    geometry: point(at),
    values: {
      title: topic.title.replace("{place}", place),
      text: random.pick(topic.reports),
      status,
      priority: random.weighted(
        topic.dueDays === 1 ? { low: 0, normal: 3, high: 5, urgent: 2 } : { low: 4, normal: 14, high: 2, urgent: 0.3 },
      ),
      kind: topic.kind,
      source: random.weighted({ phone: 12, web: 5, email: 2, walk_in: 1 }),
      contact: named ? caller.id : null,
      account: named ? caller.values.account : null,
      address,
      owner: status === "open" && random.chance(0.3) ? null : random.pick(agents).name,
      due_on: isoDate(opened + topic.dueDays * DAY),
      resolution: status === "closed" ? random.pick(topic.resolutions) : null,
      closed_at: status === "closed" ? isoInstant(finished) : null,
      created_at: isoInstant(opened),
      updated_at: isoInstant(changed),
    },
  };
}

function locate(
  random: Random,
  town: Town,
  topic: Topic,
  caller: Contact,
): { place: string; address: string; at: PlanPoint } {
  if (topic.where === "park") {
    const park = random.pick(PARK_GROUNDS);
    return { place: park.name, address: park.name, at: spotInPark(random, park) };
  }
  const { parcel, curb } = topic.where === "home" ? caller.home : random.pick(town.lots);
  const at: PlanPoint = [curb[0] + random.between(-12, 12), curb[1] + random.between(-3, 3)];
  return { place: topic.where === "home" ? parcel.address : parcel.street, address: parcel.address, at };
}

function visitsFor(random: Random, { id, organization, values }: DeskRequest): Omit<Visit, "id">[] {
  const visit = (purpose: string, time: string, notes: string, minutes: number): Omit<Visit, "id"> => {
    const visitor = random.pick(CREWS[organization]);
    return { values: { request: id, visited_on: time.slice(0, 10), purpose, visitor, minutes, notes } };
  };
  const inspected = values.status !== "open" && random.chance(values.closed_at ? 0.2 : 0.9);
  const visits = inspected
    ? [visit("inspection", values.created_at, random.pick(FINDINGS), 5 * random.whole(2, 8))]
    : [];
  if (values.closed_at && values.resolution && random.chance(0.6)) {
    visits.push(visit("repair", values.closed_at, values.resolution, 15 * random.whole(2, 12)));
  }
  return visits;
}

/** A past moment, mostly on a weekday, during the town's office hours (14:00 to 23:00 UTC). */
function officeHour(random: Random, now: number): number {
  const day = Math.floor(now / DAY) - random.whole(0, DAYS_COVERED);
  const time = day * DAY + random.between(14, 23) * HOUR;
  const weekend = [0, 6].includes(new Date(time).getUTCDay());
  return time >= now || (weekend && random.chance(0.7)) ? officeHour(random, now) : time;
}
