import type { OrganizationName } from "./staff";

export interface Topic {
  /** `{place}` is the street, the park or the caller's address. */
  title: string;
  kind: string;
  organization: OrganizationName;
  where: "street" | "home" | "park";
  /** Its share of all requests. */
  weight: number;
  dueDays: number;
  needsVisit: boolean;
  reports: string[];
  resolutions: string[];
}

const works = { organization: "Public Works", needsVisit: true } as const;
const water = { organization: "Water Utility", needsVisit: true } as const;
const parks = { organization: "Parks and Recreation", needsVisit: true } as const;

// prettier-ignore
export const TOPICS: Topic[] = [
  { ...works, title: "Pothole on {place}", kind: "streets", where: "street", weight: 12, dueDays: 5,
    reports: ["Deep hole in the driving lane, about the size of a dinner plate.", "Drivers are swerving around a hole near the curb.", "Last year's patch has broken up again.", "A cyclist nearly fell here. It fills with rain and is hard to see."],
    resolutions: ["Filled with hot mix.", "Cold patch placed; listed for a permanent repair."] },
  { ...works, title: "Streetlight out on {place}", kind: "lighting", where: "street", weight: 9, dueDays: 7,
    reports: ["The lamp has been dark for three nights.", "The light flickers, goes off and comes back every few minutes.", "Two poles in a row are dark and the crossing is hard to see."],
    resolutions: ["Photocell replaced.", "LED driver replaced.", "Fuse replaced at the feeder cabinet."] },
  { ...works, title: "Missed collection at {place}", kind: "waste", where: "home", weight: 11, dueDays: 2, needsVisit: false,
    reports: ["The trash cart was out by 6 am and was not emptied.", "Recycling was skipped, although the neighbors' carts were emptied.", "Yard waste bags are still at the curb."],
    resolutions: ["The truck returned the next morning.", "The cart was tagged for plastic bags. Explained the sorting rules."] },
  { ...works, title: "Bulky item pickup at {place}", kind: "waste", where: "home", weight: 6, dueDays: 10, needsVisit: false,
    reports: ["One sofa and an armchair.", "A mattress and box spring, wrapped.", "An old refrigerator with its doors removed."],
    resolutions: ["Collected on the Friday round.", "Caller donated the items and cancelled."] },
  { ...works, title: "Blocked storm drain on {place}", kind: "streets", where: "street", weight: 5, dueDays: 3,
    reports: ["Leaves cover the grate and rain pools across the lane.", "The drain is full of sand and floods the sidewalk."],
    resolutions: ["Grate cleared.", "Catch basin vacuumed and the line jetted."] },
  { ...works, title: "Uneven sidewalk on {place}", kind: "streets", where: "street", weight: 4, dueDays: 30,
    reports: ["Tree roots have lifted a slab by two inches.", "The curb ramp is crumbling and a wheelchair cannot pass."],
    resolutions: ["Edge ground level.", "Two slabs replaced."] },
  { ...works, title: "Graffiti on {place}", kind: "streets", where: "street", weight: 3, dueDays: 5,
    reports: ["Spray paint on the bus shelter.", "Tags on the signal cabinet and two signs."],
    resolutions: ["Washed off.", "Painted over."] },
  { ...works, title: "Parking permit for {place}", kind: "permits", where: "home", weight: 4, dueDays: 5, needsVisit: false,
    reports: ["Has a new car and needs the permit moved to its plate.", "Just moved in and asks for a resident permit.", "Needs curb space for a moving truck."],
    resolutions: ["Permit issued.", "Plate updated, no fee."] },
  { ...water, title: "Water leak on {place}", kind: "water", where: "street", weight: 6, dueDays: 1,
    reports: ["Clear water is bubbling up through the pavement.", "The curb has been wet for days without rain.", "Water is running from a valve cover."],
    resolutions: ["Repair clamp fitted on the main.", "Curb stop replaced.", "No chlorine in the sample: groundwater, not a leak."] },
  { ...water, title: "Low pressure at {place}", kind: "water", where: "home", weight: 5, dueDays: 3,
    reports: ["Only a trickle upstairs since Monday.", "Pressure drops at every tap in the morning."],
    resolutions: ["Curb stop was half closed. Opened fully.", "62 psi at the meter. The owner's reducing valve has failed."] },
  { ...water, title: "Discolored water at {place}", kind: "water", where: "home", weight: 4, dueDays: 1, needsVisit: false,
    reports: ["Brown water from the cold tap since this morning.", "The water is yellow and has stained the laundry."],
    resolutions: ["Caused by hydrant flushing. Cleared after ten minutes.", "Flushed the main at the nearest hydrant."] },
  { ...water, title: "High water bill at {place}", kind: "billing", where: "home", weight: 9, dueDays: 10, needsVisit: false,
    reports: ["The bill is three times the usual amount and nothing has changed.", "Was away all month but was billed for normal use.", "Had a leak repaired and asks for a credit."],
    resolutions: ["Running toilet found. Leak credit applied.", "The reading was estimated. Bill corrected.", "Payment plan agreed over six months."] },
  { ...water, title: "Damaged hydrant on {place}", kind: "water", where: "street", weight: 3, dueDays: 2,
    reports: ["The hydrant leans after a truck backed into it.", "A cap is missing and the outlet drips."],
    resolutions: ["Breakaway flange replaced and flow tested.", "New cap and gasket fitted."] },
  { ...water, title: "Sewer backup at {place}", kind: "water", where: "home", weight: 2, dueDays: 1,
    reports: ["The basement floor drain is backing up.", "Drains gurgle and there is a strong smell."],
    resolutions: ["Grease cleared from the main.", "Main is clear. Roots in the private lateral; owner advised."] },
  { ...parks, title: "Fallen branch on {place}", kind: "parks", where: "street", weight: 6, dueDays: 2,
    reports: ["A large limb is blocking the sidewalk.", "A cracked branch hangs over parked cars."],
    resolutions: ["Limb removed and chipped.", "Crown pruned; the tree is sound."] },
  { ...parks, title: "Broken equipment in {place}", kind: "parks", where: "park", weight: 3, dueDays: 7,
    reports: ["A swing chain has snapped.", "A bench has two broken slats.", "The drinking fountain does not shut off."],
    resolutions: ["Part replaced.", "Repaired and checked for safety."] },
  { ...parks, title: "Litter in {place}", kind: "parks", where: "park", weight: 3, dueDays: 2, needsVisit: false,
    reports: ["Bins are overflowing after the weekend.", "Broken glass beside the path."],
    resolutions: ["Cleaned on the morning round.", "Cleaned, and a second bin added."] },
];
