import { apiRoute } from "@/app/_request/api-route";
import { originOf } from "@/app/_request/client";
import { createPasswordLink, passwordLinkShape } from "@/lib/directory/user-passwords";

export const POST = apiRoute(
  {
    summary: "Create a one-time link with which a user sets their password",
    access: ["admin"],
    status: 201,
    response: passwordLinkShape,
  },
  ({ actor, param, request }) => createPasswordLink(actor, param("id"), originOf(request.headers)),
);
