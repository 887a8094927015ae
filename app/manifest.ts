import type { MetadataRoute } from "next";
import { readSection } from "@/lib/config/section";
import { siteSection } from "@/lib/config/site";

// The site's name is configuration, which a build does not have.
export const dynamic = "force-dynamic";

export default function manifest(): MetadataRoute.Manifest {
  return {
    id: "/",
    name: readSection(siteSection).name,
    start_url: "/",
    display: "standalone",
    background_color: "#f5f6f8",
    theme_color: "#4a55d2",
    icons: [192, 512].map((size) => ({ src: `/icons/app-${size}.png`, sizes: `${size}x${size}`, type: "image/png" })),
  };
}
