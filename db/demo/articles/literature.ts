import { type Article, article } from "./article";

// prettier-ignore
export const LITERATURE: Article[] = [
  article("DOC-201", ["services"], "Welcome to Wrenford", { kind: "brochure", published_on: "2025-03-03" }, `
Wrenford is an **invented town**. Its streets, people, fees and rules exist only to show how this portal works.

## Your first week

- Start water service, three working days before you move in.
- Look up the collection day for your district.
- In Old Town or Southbank, apply for a parking permit.

Town Hall, on Market Street, is open on weekdays from 8 am to 5 pm.`),

  article("DOC-202", ["water"], "Annual drinking water quality report",
    { kind: "brochure", published_on: "2025-06-16" }, `
The town's water comes from four wells north of the Alder River, and met every standard last year.

| Substance | Found | Limit |
| --- | --- | --- |
| Nitrate | 2.1 mg/L | 10 mg/L |
| Fluoride | 0.7 mg/L | 4 mg/L |
| Lead | 2 µg/L | 15 µg/L |

Hardness is 14 grains per gallon. Homes built before 1950 can have a free lead test.`),

  article("DOC-203", ["bills"], "Form W-12: application for a leak credit",
    { kind: "form", published_on: "2025-01-13" }, `
Send this form within **60 days** of the high bill, with:

1. the account number and service address,
2. the dates when the leak was found and repaired,
3. a plumber's invoice, or a receipt for the parts.

Keep paying your usual amount meanwhile. Filling a pool or watering a lawn does not qualify.`),

  article("DOC-204", ["winter"], "Snow and ice control policy", { kind: "policy", published_on: "2024-10-21" }, `
The town aims for bare pavement on arterial roads and bridges, and a passable surface elsewhere. Brine is spread before a storm. Within 300 feet of the river, sand replaces salt.

A mailbox that is struck by a plow is replaced, up to $75. Lawn damage is reseeded in May. Pushing snow from private land into the street is not allowed.`),

  article("DOC-205", ["waste"], "Home composting guide", { kind: "guide", published_on: "2025-04-07" }, `
Mix one part **greens** (peelings, coffee grounds, grass) with three parts **browns** (dry leaves, cardboard). Keep the heap as damp as a wrung-out sponge, and turn it every two weeks.

Leave out meat, dairy and pet waste. A smell means too much green; a heap that does nothing needs water. Compost is ready in four to six months.`),

  article("DOC-206", ["parks"], "Park rules and opening hours", { kind: "policy", published_on: "2025-05-05" }, `
Most parks are open from 6 am to 10 pm; Beacon Hill Woods closes at dusk. Dogs must be on a leash, and are not allowed in playgrounds.

Fishing is allowed from the Alder Towpath and at Heron Pond. Swimming, skating, camping and open fires are not allowed anywhere.`),

  article("DOC-207", ["calls"], "Service targets by priority", { kind: "policy", published_on: "2025-02-10" }, `
| Priority | Meaning | First response |
| --- | --- | --- |
| Urgent | Danger to people or property | 2 hours |
| High | A home is without a service | 1 working day |
| Normal | Needs repair | 3 working days |
| Low | Cosmetic, or a suggestion | 10 working days |

Set a request to *Waiting* only when the next step is the caller's or a contractor's.`),

  article("DOC-208", ["claims"], "Form C-1: notice of claim", { kind: "form", published_on: "2024-09-02" }, `
The claimant states the date, time and exact place, what happened, and the amount asked for. Photos and two repair estimates must be attached.

Stamp the form with the day it arrived and send it to the town attorney. A decision is mailed within 45 days.`),
];
