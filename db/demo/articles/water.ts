import { type Article, article } from "./article";

// prettier-ignore
export const WATER_ARTICLES: Article[] = [
  article("SOL-112", ["water"], "Report a water leak or main break", { keywords: "burst pipe, flooding, gushing" }, `
Water that gushes or bubbles from the street is an **emergency** at any hour. Take the address and a call-back number, open an urgent request, and phone the duty operator at (515) 555-0198.

## Whose pipe is it?

- From the main to the curb stop: the Water Utility's.
- From the curb stop into the house: the owner's.

For a leak indoors, have the caller close the main valve, usually beside the meter, by turning it clockwise.`),

  article("SOL-113", ["water"], "No water or low pressure", { keywords: "outage, trickle, weak flow" }, `
First look for open requests on the same street. Then ask:

1. **Is it one tap?** Unscrew and rinse its aerator.
2. **Only hot water?** The heater needs a plumber.
3. **Every tap?** Check that both valves at the meter are fully open.
4. **The neighbors too?** Open an urgent request: a main may have broken.

Normal pressure is 50 to 80 psi, and lowest on Beacon Hill.`),

  article("SOL-114", ["water"], "Brown or cloudy tap water", { keywords: "discolored, rusty, yellow, milky" }, `
**Brown or yellow** water is iron stirred up by hydrant flushing or a repair. Run the cold tap in the bathtub for ten minutes. Until it clears, avoid hot water and laundry, and do not bleach stained clothes.

**Milky** water that clears from the bottom of the glass is only air.

Open a request if the color lasts more than four hours, and at once if the water smells of fuel or sewage.`),

  article("SOL-115", ["water"], "What to do during a boil water notice",
    { keywords: "advisory, safe to drink, bacteria" }, `
Bring water to a rolling boil for **one minute** before drinking it, brushing teeth, washing food or making baby formula. Throw away ice. Household filters are not enough.

Showers and laundry are fine. The notice ends after two clean samples taken a day apart; then run each cold tap for five minutes. Bottled water is handed out at the Fire Station.`),

  article("SOL-116", ["water", "winter"], "Prevent and thaw frozen pipes", { keywords: "freeze, cold, burst" }, `
In a hard frost, let one cold tap drip and open the cupboards under sinks on outside walls.

If a pipe has frozen, find the main valve first, in case it has split. Open the tap, and warm the pipe with a hair dryer, starting at the tap end. **Never use a flame.** If the meter itself is frozen or cracked, open a request: only the utility may replace it.`),

  article("SOL-117", ["water"], "Sewage is backing up into a home", { keywords: "sewer, drain, basement, smell" }, `
Tell the caller to **stop using water** and keep children and pets away. Open an urgent request before they call a plumber: a crew checks the main within two hours, free of charge.

If the main is clear, the blockage is in the private lateral and is the owner's to fix. Advise photos before cleaning up, for the insurer.`),

  article("SOL-118", ["water"], "A hydrant is leaking, open or damaged", { keywords: "fire plug, knocked over" }, `
Ask for the code on the hydrant's collar, such as H-1042, or find it on the map. One that is knocked over or running is **urgent**. A drip from a cap is normal priority.

Crews open hydrants on purpose each April and October to flush the mains, and always put out a sign. A black bag over a hydrant means that it is out of service and the fire department knows.`),

  article("SOL-119", ["bills"], "Why is my water bill so high?", { keywords: "invoice, expensive, usage, leak" }, `
The usual cause is a **running toilet**, which can waste 200 gallons a day without a sound.

1. Put food coloring in the tank. Color in the bowl after 15 minutes means a leak.
2. Read the meter, use no water for two hours, and read it again.
3. Look for an *E* beside the reading on the bill. An estimate is corrected by the next real reading.

After a repair, the customer can apply for a credit with form W-12.`),

  article("SOL-120", ["bills"], "Ways to pay a water bill", { keywords: "payment, autopay, due date, late fee" }, `
Bills go out on the 5th and are due on the **25th** of each month.

- Automatic bank payment: free, and takes $1 off each bill.
- Card, online or on the automated line: 2% fee.
- Cash or check: at Town Hall, or in its drop box.

Agents never take card numbers. A late bill adds 1.5%. Anyone who cannot pay should ask for a payment plan before the due date.`),

  article("SOL-121", ["bills"], "Start or stop water service when moving",
    { keywords: "new account, final bill, tenant" }, `
We need **three working days'** notice, the address, the moving date and a forwarding address. Meters are read by radio, so nobody has to be at home.

Tenants pay a $100 deposit, which is returned with the final bill. If the water has been shut off, an adult must be present when it is turned on, in case a tap was left open.`),
];
