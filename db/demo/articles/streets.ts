import { type Article, article } from "./article";

// prettier-ignore
export const STREET_ARTICLES: Article[] = [
  article("SOL-101", ["streets"], "Report a pothole", { keywords: "road damage, hole, asphalt" }, `
Public Works fills potholes on town streets within **five working days**, and within one day on Main Street, Wren Boulevard and Station Road.

## Ask the caller

1. The nearest address, and which lane.
2. How big it is: a dinner plate, a doormat, or larger.
3. Whether drivers or cyclists are swerving to avoid it.

A hole deeper than four inches is **urgent**. In freezing weather crews use a temporary cold patch and return in spring.`),

  article("SOL-102", ["streets"], "A streetlight is out or flickering", { keywords: "lamp, dark, pole, street light" }, `
Ask for the **pole number**, on a yellow tag at eye level, or else the nearest address.

| What the caller sees | Likely cause | Repaired within |
| --- | --- | --- |
| One lamp dark | Photocell or driver | 7 days |
| Lamp on by day | Photocell | 14 days |
| Several in a row dark | Fuse or cable | 2 days |

If a pole is down or wires are exposed, tell the caller to keep well away, and transfer the call to emergency dispatch.`),

  article("SOL-103", ["streets"], "Traffic signal dark or flashing",
    { keywords: "traffic light, intersection, crossing" }, `
Drivers must treat a dark signal as an **all-way stop**. Open an urgent request with both street names, then phone the signal technician at (515) 555-0199.

A signal that flashes red has put itself into a safe mode and needs a reset on site. Complaints about timing or a short walk phase are normal priority and are answered within three weeks.`),

  article("SOL-104", ["streets"], "Who repairs a broken sidewalk?", { keywords: "trip hazard, curb, slab, pavement" }, `
The town repairs curbs, ramps and any slab lifted by a **street tree**. Other damage is the job of the adjoining owner, and the town pays half through the cost-sharing program.

An edge higher than half an inch counts as a trip hazard. An inspector visits within ten days and leaves a card that says who is responsible. Owners then have 90 days, not counting winter.`),

  article("SOL-105", ["streets", "water"], "Street flooding and blocked storm drains",
    { keywords: "rain, puddle, grate, catch basin" }, `
Most street flooding is leaves on a grate. Residents may rake a grate clear from the curb, but should **never lift it** or wade into moving water.

Open a request if the puddle is still there two hours after the rain stops. Make it urgent if water reaches a building or covers the whole road. Water that appears in dry weather may be a leak from a main.`),

  article("SOL-106", ["streets"], "Graffiti removal", { keywords: "spray paint, vandalism, tag" }, `
Graffiti on town property is removed within five days, and within **24 hours** if it is hateful or obscene.

On private walls that face the street, removal is free once the owner has signed a consent form. Ask callers to take a photo first, and not to scrub brick or stone themselves: that drives the paint deeper.`),

  article("SOL-107", ["winter"], "When will my street be plowed?", { keywords: "snow, ice, salt, plow" }, `
Plowing starts at two inches of snow and follows a fixed order.

1. Bridges, arterial roads and the way to Hillcrest Clinic: **4 hours** after the snow stops.
2. Collector streets and school routes: **12 hours**.
3. Residential streets: **24 hours**.

Take a request for a missed street only after those times. Plows cannot avoid leaving a ridge across driveways.`),

  article("SOL-108", ["winter"], "Clearing snow from sidewalks", { keywords: "shovel, ice, sand, fine" }, `
Owners must clear a path three feet wide within **24 hours** after snow stops, including corner ramps. Please dig out any hydrant too.

The first complaint brings a warning. After that the town clears the walk and charges $75. Residents who are over 70 or have a disability can ask for a Snow Buddy volunteer. Free sand is in the box behind the Fire Station.`),

  article("SOL-109", ["winter", "parking"], "Parking during a snow emergency", { keywords: "tow, ban, odd even" }, `
A snow emergency is declared by 3 pm and starts at **9 pm**. Park on the even-numbered side on even dates and the odd side on odd dates. There is no parking at all on arterial roads.

The Market Square lot is free until the emergency ends. Towed cars go to the depot on Foundry Avenue; release costs $120 and needs a license and proof of ownership.`),

  article("SOL-110", ["parking"], "Get a resident parking permit", { keywords: "car, vehicle, zone, sticker" }, `
Residents of Old Town and Southbank may hold **two permits** per household. A permit lifts the two-hour limit, but does not reserve a space.

The applicant needs the vehicle registration and a lease or utility bill from the last 60 days. Permits are tied to the license plate and work from the next morning. Moving one to a new car is free.`),

  article("SOL-111", ["parking"], "Close a street for a block party", { keywords: "event, barricades, permit" }, `
Residential streets can be closed between 10 am and 10 pm, at no charge. Apply **three weeks ahead**, with signatures from two thirds of the homes on the block.

Barricades are delivered the Friday before. Keep a 12-foot lane and every hydrant clear for fire trucks. Bus routes and bridges cannot be closed.`),
];
