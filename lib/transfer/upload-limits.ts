export const UPLOAD_LIMITS = { megabytes: 200, keptDays: 7, keptPerUser: 20 } as const;
