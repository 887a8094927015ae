import { attachmentsSection } from "@/lib/attachments/rules";
import { viewsSection } from "@/lib/editors/configured-views";
import { pickersSection } from "@/lib/editors/picker";
import { filesSection } from "@/lib/files/limit";
import type { Feature } from "@/lib/portal/feature";

export const recordsFeature: Feature = { sections: [attachmentsSection, filesSection, pickersSection, viewsSection] };
