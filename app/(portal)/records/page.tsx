import { redirect } from "next/navigation";

export default function RecordsPage(): never {
  redirect("/tables");
}
