import {
  Circle,
  Donut,
  Eraser,
  type LucideIcon,
  MapPin,
  Move,
  Pentagon,
  Pipette,
  Spline,
  Square,
  Waypoints,
} from "lucide-react";
import type { ReactNode } from "react";
import type { Tool } from "./canvas/sketch";

const ICONS: Record<Tool, LucideIcon> = {
  point: MapPin,
  line: Waypoints,
  polygon: Pentagon,
  rectangle: Square,
  circle: Circle,
  ellipse: Circle,
  donut: Donut,
  modify: Spline,
  move: Move,
  remove: Eraser,
  take: Pipette,
};

export function ToolIcon({ tool }: { tool: Tool }): ReactNode {
  const Icon = ICONS[tool];
  return <Icon className={tool === "ellipse" ? "scale-x-110 scale-y-70" : undefined} />;
}
