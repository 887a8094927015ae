import { describeApi, type RouteModule } from "./describe-api";

declare const require: {
  context(
    folder: string,
    deep: boolean,
    names: RegExp,
  ): { keys(): string[] } & ((file: string) => RouteModule | Promise<RouteModule>);
};

export const dynamic = "force-dynamic";

// The bundler finds the route files, so none can be left out of the description.
const routeFiles = require.context("..", true, /^\.\/[^.]+\/route\.ts$/);

/** It needs no sign-in: it describes the product, and nothing of a site. */
export async function GET(): Promise<Response> {
  const modules = await Promise.all(routeFiles.keys().map(async (file) => [file, await routeFiles(file)] as const));
  return Response.json(describeApi(modules));
}
