import { type Article, article } from "./article";

// prettier-ignore
export const HANDBOOK: Article[] = [
  article("SOL-137", ["calls"], "Verify a caller before discussing an account",
    { keywords: "identity, privacy, security" }, `
Anyone may report a problem in the street, even anonymously. Before discussing a **bill, a balance or an earlier request**, ask for the name on the account and two of these:

- the service address
- the account number
- the amount of the last payment

Never read details out for the caller to confirm, and never say who made a complaint.`),

  article("SOL-138", ["calls"], "When to transfer a call to emergency dispatch",
    { keywords: "911, gas, danger, injury" }, `
Transfer at once for an injury, fire, a smell of gas, a fallen wire, an open manhole or a person in the river.

1. Take the **location and phone number** first, in case the line drops.
2. Stay on the line until dispatch answers.
3. Open an urgent request afterwards, so that the repair is not forgotten.`),

  article("SOL-139", ["calls"], "Helping an upset caller", { keywords: "angry, complaint, de-escalation" }, `
Let them finish. Repeat the problem in your own words, then say **what you will do and by when**. Give the request number without being asked.

Offer a supervisor's call back when the same problem is reported for the third time. If a caller is abusive, warn them once; then you may end the call and note why.`),

  article("SOL-140", ["worksDesk"], "Water on the road: leak or drainage?",
    { kind: "resolution", keywords: "seepage, ice, wet pavement" }, `
## Symptom

Pavement stays wet or icy in dry weather.

## Resolution

1. If the water is clear and flows steadily, treat it as a **leak** and hand it to the Water Utility.
2. If it comes and goes, look for a sump pump hose, and send the owner a discharge notice.
3. Below freezing, send the salt truck in either case.

Do not patch the surface until the source is found.`),

  article("SOL-141", ["worksDesk"], "A pothole keeps coming back",
    { kind: "resolution", keywords: "repeat, base failure, patch" }, `
## Symptom

Three or more requests for the same spot within a year.

## Resolution

The base has failed, and another patch will not hold. Book an inspection visit and set the request to *Waiting*. If the hole is over a utility trench less than two years old, the contractor repairs it under warranty. Otherwise add it to the summer list for a full-depth repair.`),

  article("SOL-142", ["worksDesk"], "A whole block of streetlights is dark",
    { kind: "resolution", keywords: "circuit, feeder, fuse" }, `
## Cause

Usually a blown fuse in the feeder cabinet, or a cable cut by digging.

## Resolution

Keep one request for the block and close the others as duplicates. Check for excavation permits on that street, then send the electrician, not the lamp crew. If a school crossing is affected, order a portable light for the same night.`),

  article("SOL-143", ["waterDesk"], "Dispatching a crew to a main break",
    { kind: "resolution", keywords: "leak, shutdown, valve, outage" }, `
1. Phone the duty operator. Do not rely on the request alone.
2. Note the nearest hydrants from the map, and tell the Fire Station which will be dry.
3. Call Hillcrest Clinic and the school first if the shutdown reaches them.
4. Tell callers to expect **four to six hours** without water.

If pressure fell below 20 psi, the operator issues a boil water notice for the area.`),

  article("SOL-144", ["waterDesk"], "The meter shows constant flow",
    { kind: "resolution", keywords: "leak alarm, radio read, usage" }, `
## Symptom

The hourly readings never fall to zero for three days.

## Resolution

Ask the customer to close the main valve inside the house. If the meter stops, the leak is indoors: try toilets, the softener and the sprinklers, in that order. If a meter in a curb pit keeps turning, the service line leaks. Book a listening survey, which is free once a year.`),

  article("SOL-145", ["waterDesk"], "Taking a hydrant out of service",
    { kind: "resolution", keywords: "bagged, repair, fire department" }, `
Set the hydrant's status to *Out of service* and record a failed inspection with the fault. The crew bags it, and the desk tells the Fire Station **within the hour**.

The repair is due in ten days, or in two if the next hydrant is more than 500 feet away. Return it to service only after a flow test has passed.`),

  article("SOL-146", ["adjustments"], "Approving a leak credit on a water bill",
    { kind: "resolution", keywords: "adjustment, refund, W-12" }, `
Credit **half of the use above the twelve-month average**, for at most two bills, once in three years. Credit all of the extra sewer charge if the water did not enter the sewer.

| Credit | Approved by |
| --- | --- |
| Up to $250 | Billing specialist |
| Up to $1,000 | Supervisor |
| More | Utility director |

We need form W-12, a repair receipt and one normal reading. Do not quote these limits to callers.`),

  article("SOL-147", ["adjustments"], "Payment plans and holding a shutoff",
    { kind: "resolution", keywords: "arrears, hardship, disconnect" }, `
A billing specialist may spread arrears over **six months** with 10% down, and waive one late fee a year. Longer plans need a supervisor.

Hold a shutoff for 30 days on a doctor's note, or while an aid application is pending. We never shut off water on a Friday, before a holiday or when frost is forecast.`),

  article("SOL-148", ["parksDesk"], "Rating a hazardous tree",
    { kind: "resolution", keywords: "risk, decay, ash borer, removal" }, `
Send the forester **the same day** for a new lean, lifted soil at the roots or a split trunk. Dead limbs over a path or playground are due in three days.

Green ash that has lost a third of its crown is removed rather than pruned. Update the tree's condition on the map, and give the neighbors two weeks' notice unless it is an emergency.`),

  article("SOL-149", ["claims"], "Damage claims against the town",
    { kind: "resolution", keywords: "pothole, tire, flood, leak, liability" }, `
**Do not admit fault or promise payment.** Record the date, place and damage in the caller's words, and send form C-1. A claim must arrive within 60 days.

Export the history of every earlier request at that spot for the town attorney: liability usually turns on when the town first knew. Do not edit those requests afterwards.`),

  article("SOL-150", ["claims"], "Calls from reporters and council members",
    { kind: "resolution", keywords: "media, press, escalation" }, `
Reporters go to the communications office; confirm nothing about a named resident. A council member's inquiry gets an answer **the same day**, but does not move a request up the queue.

Note each such call on the request, and tell the department head if it concerns safety or is the second on the same subject.`),
];
