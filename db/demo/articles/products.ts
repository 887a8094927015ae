import { type Article, article } from "./article";

// prettier-ignore
export const PRODUCTS: Article[] = [
  article("PRD-301", ["fees", "waste"], "Trash cart, 65 gallons", { code: "CART-65", price: "58.00" }, `
A gray wheeled cart that holds about four kitchen bags. Delivered within a week. A cart that our truck has damaged is replaced **free of charge**.`),

  article("PRD-302", ["fees", "waste"], "Recycling cart, 95 gallons", { code: "CART-95R", price: "0.00" }, `
A blue wheeled cart for mixed recycling. Each home may have two. The cart stays with the address when the resident moves.`),

  article("PRD-303", ["fees", "waste"], "Bulky item sticker", { code: "BLK-01", price: "15.00" }, `
Covers one item after the two free pickups of the year. An appliance that holds refrigerant needs two stickers.`),

  article("PRD-304", ["fees", "waste"], "Backyard compost bin", { code: "CMP-80", price: "35.00" }, `
An 80-gallon bin of recycled plastic with a locking lid. Collect it from the depot on Saturdays.`),

  article("PRD-305", ["fees", "parking"], "Resident parking permit", { code: "PRK-RES-12", price: "40.00" }, `
Valid for twelve months, for one license plate, in Old Town or Southbank. Half price for residents over 65.`),

  article("PRD-306", ["fees", "water"], "Rain barrel, 55 gallons", { code: "RB-55", price: "45.00", available: false }, `
Comes with a downspout diverter, a tap and a mosquito screen. **Sold out** until spring.`),

  article("PRD-307", ["fees", "bills"], "Leak detection kit", { code: "WTR-KIT-3", price: "0.00" }, `
Dye tablets for toilets, a drip gauge and a card that explains how to read the meter. One per household, by mail or at Town Hall.`),

  article("PRD-308", ["fees", "parks"], "Picnic shelter, half day", { code: "SHL-4H", price: "30.00" }, `
Four hours in a covered shelter with six tables, a grill and a power outlet, in Founders Park or Mill Green.`),

  article("PRD-309", ["waterDesk"], "Hydrant meter rental", { code: "HYD-MTR-3", price: "150.00" }, `
A three-inch meter with a backflow preventer, for licensed contractors, per month. Water is billed on top. Not rented from December to March.`),
];
