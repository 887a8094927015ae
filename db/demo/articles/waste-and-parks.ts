import { type Article, article } from "./article";

// prettier-ignore
export const WASTE_AND_PARK_ARTICLES: Article[] = [
  article("SOL-122", ["waste"], "Trash and recycling collection days",
    { keywords: "garbage, schedule, pickup, holiday" }, `
Put carts at the curb by **6:30 am**, three feet apart, with the lids closed.

| District | Day |
| --- | --- |
| Westfield, Mill Meadows | Monday |
| Old Town | Tuesday |
| Beacon Hill | Wednesday |
| Southbank, Foundry Quarter | Thursday |

Trash is collected weekly and recycling every other week. After a public holiday, the rest of that week runs one day late.`),

  article("SOL-123", ["waste"], "My trash was not collected", { keywords: "missed collection, garbage, bin, skipped" }, `
Trucks run until 5 pm, so take a report only after that, and within two days.

Ask whether there is an **orange tag** on the cart. It gives the reason: too heavy, wrong contents or blocked by a car. Tagged carts wait for the next regular day. Without a tag, open a request and tell the caller to leave the cart out; a truck returns the next working day.`),

  article("SOL-124", ["waste"], "What goes in the recycling cart?", { keywords: "sorting, plastic, glass, cardboard" }, `
**Yes**, empty and loose: paper, flattened cardboard, cans, glass bottles and jars, and plastic bottles and tubs.

**No:** plastic bags, foam, food, clothing, hoses or diapers. Batteries start fires in the trucks and must go to the depot.

When in doubt, put it in the trash. One wrong bag can spoil a whole load.`),

  article("SOL-125", ["waste"], "Book a bulky item pickup", { keywords: "sofa, mattress, furniture, refrigerator" }, `
Each home gets **two free pickups a year**, of up to three items each. They run on Fridays; book by noon on Wednesday.

Wrap mattresses in plastic, and take the doors off refrigerators. We cannot take building rubble, tires or anything that two people cannot lift. Further pickups need a bulky item sticker.`),

  article("SOL-126", ["waste"], "Paint, batteries and other hazardous waste",
    { keywords: "chemicals, oil, electronics, depot" }, `
The depot on Foundry Avenue takes household chemicals free of charge on **Saturdays from 8 am to 1 pm**. Bring proof of address, and keep products in their own containers.

It accepts paint, motor oil, pesticides, batteries, fluorescent tubes and electronics. Medicines and needles go to Hillcrest Clinic. Never pour any of these into a storm drain: it leads straight to the Alder River.`),

  article("SOL-127", ["parks"], "A tree or branch has fallen", { keywords: "storm, limb, hanging" }, `
First ask: **is it touching a wire?** If so, the caller must stay 35 feet away, and the call goes to emergency dispatch.

A tree that blocks a road or rests on a house is urgent. Branches on a sidewalk are cleared within two days. The town looks after trees in parks and between the sidewalk and the curb; the map shows which those are.`),

  article("SOL-128", ["parks"], "Ask for a new street tree", { keywords: "planting, sapling, shade" }, `
Street trees are free. Requests made by **August 31** are planted that fall. The forester chooses a species that suits the soil and any overhead wires.

The strip must be four feet wide, and the spot ten feet from hydrants and driveways. We ask the resident to give the tree 15 gallons of water a week for its first two summers.`),

  article("SOL-129", ["parks"], "Reserve a picnic shelter or sports field", { keywords: "booking, party, pavilion" }, `
Shelters in Founders Park and Mill Green, and the pitches at Clover Fields, can be booked from **six months to three days** ahead. Groups of more than 50 also need an event permit.

Cancel a week ahead for a full refund. If the town closes the park for weather, the booking moves free of charge. Grills are allowed; glass and amplified music are not.`),

  article("SOL-130", ["drafts"], "Food scrap collection pilot", { keywords: "compost, organics" }, `
*Draft: not yet approved by the council. Do not share with callers.*

From spring, 200 homes in Mill Meadows will get a small brown cart for food scraps, collected weekly with the trash. Sign-up dates and the list of accepted items are still to be confirmed.`),

  article("SOL-131", [], "Holiday lights recycling", { keywords: "string lights, seasonal" }, `
Broken string lights can be left in the marked box at the Public Library until **January 31**. Remove bags and packaging first. Lights must not go into the recycling cart, where they tangle the sorting machines.`),
];
