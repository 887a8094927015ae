import { type Article, article } from "./article";

// prettier-ignore
export const TRANSLATED_ARTICLES: Article[] = [
  article("SOL-132", ["spanish"], "Cómo informar de un bache", { language: "es", keywords: "calle, hoyo, asfalto" }, `
Obras Públicas repara los baches en un plazo de **cinco días hábiles**. Indique la dirección más cercana, el carril y el tamaño aproximado.

Si tiene más de diez centímetros de profundidad o los vehículos lo esquivan, la reparación es urgente.`),

  article("SOL-133", ["spanish"], "¿Por qué es tan alta mi factura de agua?",
    { language: "es", keywords: "fuga, recibo, medidor" }, `
La causa más común es una **fuga en el inodoro**. Ponga colorante en el tanque y espere 15 minutos: si aparece color en la taza, hay una fuga.

Después de la reparación puede solicitar un crédito con el formulario W-12. Si no puede pagar, pida un plan de pagos antes del día 25.`),

  article("SOL-134", ["spanish"], "Días de recolección de basura y reciclaje",
    { language: "es", keywords: "contenedor, horario" }, `
Saque los contenedores antes de las **6:30 de la mañana**. La recolección es el lunes en Westfield y Mill Meadows, el martes en Old Town, el miércoles en Beacon Hill y el jueves en los demás barrios.

El reciclaje se recoge cada dos semanas. Después de un día festivo, el servicio se retrasa un día.`),

  article("SOL-135", ["german"], "Defekte Straßenlaterne melden",
    { language: "de", keywords: "Straßenbeleuchtung, Lampe, Mast" }, `
Nennen Sie uns die **Mastnummer** auf dem gelben Schild oder die nächste Hausnummer. Einzelne Leuchten reparieren wir innerhalb von sieben Tagen, ganze Straßenzüge innerhalb von zwei Tagen.

Halten Sie Abstand von umgestürzten Masten und offenen Kabeln, und wählen Sie den Notruf.`),

  article("SOL-136", ["german"], "Sperrmüll abholen lassen",
    { language: "de", keywords: "Möbel, Matratze, Müllabfuhr" }, `
Jeder Haushalt hat Anspruch auf **zwei kostenlose Abholungen im Jahr** mit je bis zu drei Gegenständen. Wir kommen freitags; melden Sie sich bitte bis Mittwochmittag an.

Bauschutt und Reifen nehmen wir nicht mit. Bei Kühlschränken müssen die Türen entfernt sein.`),
];
