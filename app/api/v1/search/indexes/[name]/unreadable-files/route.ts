import { apiRoute } from "@/app/_request/api-route";
import { unreadableFiles } from "@/lib/search/file-preview";
import { unreadableFilesShape } from "@/lib/search/index-shapes";

export const GET = apiRoute(
  {
    summary: "List attached documents whose text could not be read",
    access: ["catalog-admin"],
    response: unreadableFilesShape,
  },
  async ({ actor, param }) => ({ files: await unreadableFiles(actor, param("name")) }),
);
