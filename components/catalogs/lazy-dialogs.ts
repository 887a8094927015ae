import { onDemand } from "@/components/forms/on-demand";

export const CreateDialog = onDemand(() => import("./node-dialogs").then((module) => module.CreateDialog));
export const RenameDialog = onDemand(() => import("./node-dialogs").then((module) => module.RenameDialog));
export const MoveDialog = onDemand(() => import("./node-dialogs").then((module) => module.MoveDialog));
export const PrivacyDialog = onDemand(() => import("./category-dialogs").then((module) => module.PrivacyDialog));
export const DeleteCategoryDialog = onDemand(() =>
  import("./category-dialogs").then((module) => module.DeleteCategoryDialog),
);
export const DeleteGroupDialog = onDemand(() => import("./group-dialogs").then((module) => module.DeleteGroupDialog));
export const AddMembersDialog = onDemand(() => import("./group-dialogs").then((module) => module.AddMembersDialog));
export const RemoveMemberDialog = onDemand(() => import("./group-dialogs").then((module) => module.RemoveMemberDialog));
export const ChangeDialog = onDemand(() => import("./change-dialog").then((module) => module.ChangeDialog));
export const AddRecordsDialog = onDemand(() =>
  import("./add-records-dialog").then((module) => module.AddRecordsDialog),
);
export const BulkLinksDialog = onDemand(() => import("./bulk-links-dialog").then((module) => module.BulkLinksDialog));
