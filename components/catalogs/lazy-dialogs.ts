import dynamic from "next/dynamic";

export const CreateDialog = dynamic(() => import("./node-dialogs").then((module) => module.CreateDialog));
export const RenameDialog = dynamic(() => import("./node-dialogs").then((module) => module.RenameDialog));
export const MoveDialog = dynamic(() => import("./node-dialogs").then((module) => module.MoveDialog));
export const PrivacyDialog = dynamic(() => import("./category-dialogs").then((module) => module.PrivacyDialog));
export const DeleteCategoryDialog = dynamic(() =>
  import("./category-dialogs").then((module) => module.DeleteCategoryDialog),
);
export const DeleteGroupDialog = dynamic(() => import("./group-dialogs").then((module) => module.DeleteGroupDialog));
export const AddMembersDialog = dynamic(() => import("./group-dialogs").then((module) => module.AddMembersDialog));
export const RemoveMemberDialog = dynamic(() => import("./group-dialogs").then((module) => module.RemoveMemberDialog));
export const ChangeDialog = dynamic(() => import("./change-dialog").then((module) => module.ChangeDialog));
export const AddRecordsDialog = dynamic(() => import("./add-records-dialog").then((module) => module.AddRecordsDialog));
export const BulkLinksDialog = dynamic(() => import("./bulk-links-dialog").then((module) => module.BulkLinksDialog));
