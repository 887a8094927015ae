export const EXPORT_FORMATS = ["csv", "xlsx", "jsonl", "geojson"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];
