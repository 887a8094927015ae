const DASHES: Record<string, number[]> = {
  dot: [1, 6],
  dash: [8, 8],
  dashdot: [8, 6, 1, 6],
  longdash: [16, 8],
  longdashdot: [16, 6, 1, 6],
};

const MARKS = ["circle", "square", "triangle", "star", "cross", "x"];

/** A style in Mapbender's keys, from a scheme or from a feature's style column, in Switchboard's. */
export function convertStyle(style: unknown): Record<string, unknown> {
  const keys = (typeof style === "object" && style !== null ? style : {}) as Record<string, unknown>;
  const text = (key: string): string | undefined =>
    ["string", "number"].includes(typeof keys[key]) ? String(keys[key]) || undefined : undefined;
  const number = (key: string): number | undefined => {
    const value = Number.parseFloat(text(key) ?? "");
    return Number.isFinite(value) ? value : undefined;
  };
  const amount = (key: string): number | string | undefined => (text(key)?.includes("${") ? text(key) : number(key));
  const radius = amount("pointRadius");
  const pictured = keys.graphic !== false && /^(https?:\/\/|data:image\/)/.test(text("externalGraphic") ?? "");
  const label = {
    text: text("label"),
    color: text("fontColor"),
    size: amount("fontSize"),
    font: text("fontFamily"),
    weight: text("fontWeight"),
    halo: text("labelOutlineColor"),
    haloWidth: amount("labelOutlineWidth"),
    offset:
      keys.labelXOffset || keys.labelYOffset ? [number("labelXOffset") ?? 0, number("labelYOffset") ?? 0] : undefined,
  };
  return {
    stroke: {
      color: text("strokeColor"),
      width: amount("strokeWidth"),
      opacity: amount("strokeOpacity"),
      dash: Object.entries(DASHES).find(([name]) => name === text("strokeDashstyle"))?.[1],
    },
    fill: { color: text("fillColor"), opacity: amount("fillOpacity") },
    mark: {
      type: MARKS.find((mark) => mark === text("graphicName")),
      radius,
      rotation: amount("rotation"),
      image: pictured ? text("externalGraphic") : undefined,
      imageWidth: pictured ? amount("graphicWidth") : undefined,
    },
    label: Object.values(label).some((value) => value !== undefined) ? label : undefined,
  };
}
