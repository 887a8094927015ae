import { apiRoute } from "@/app/_request/api-route";
import { previewFile } from "@/lib/search/file-preview";
import { previewRequestShape } from "@/lib/search/request-shape";
import { filePreviewShape } from "@/lib/search/response-shape";

export const GET = apiRoute(
  {
    summary: "Read the text of an attached file",
    access: "signed-in",
    query: previewRequestShape,
    response: filePreviewShape,
  },
  ({ actor, param, query }) => previewFile(actor, param("id"), query),
);
