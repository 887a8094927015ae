import { apiRoute } from "@/app/_request/api-route";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";

const refuse = apiRoute({ summary: "Any other path", access: "signed-in" }, () => {
  throw new AppError("not_found", msg("errors.noRoute"));
});

export { refuse as DELETE, refuse as GET, refuse as PATCH, refuse as POST, refuse as PUT };
