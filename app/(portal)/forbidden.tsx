import type { ReactNode } from "react";
import { Unavailable } from "@/components/shell/unavailable";

export default function NotAllowed(): ReactNode {
  return <Unavailable reason="notAllowed" />;
}
