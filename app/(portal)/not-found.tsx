import type { ReactNode } from "react";
import { Unavailable } from "@/components/shell/unavailable";

export default function NotFound(): ReactNode {
  return <Unavailable reason="notFound" />;
}
