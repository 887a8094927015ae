import { useFormatter } from "next-intl";

/** Lengths and areas in metric units, in the user's language. */
export function useSizes(): { length: (meters: number) => string; area: (squareMeters: number) => string } {
  const format = useFormatter();
  const number = (value: number, digits: number): string => format.number(value, { maximumFractionDigits: digits });
  return {
    length: (meters) =>
      meters < 1000 ? `${number(meters, meters < 100 ? 1 : 0)} m` : `${number(meters / 1000, 2)} km`,
    area: (area) => (area < 1e6 ? `${number(area, area < 100 ? 1 : 0)} m²` : `${number(area / 1e6, 2)} km²`),
  };
}
