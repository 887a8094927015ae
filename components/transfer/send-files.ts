import { ApiError, apiUrl } from "@/components/ui/api";
import type { ErrorBody } from "@/lib/errors/error-body";
import type { ImportView } from "@/lib/transfer/views";

/** Uploads one file as it is, and several as one zip file. `onProgress` gets the share that is sent. */
export async function sendFiles(
  files: File[],
  batchName: string,
  onProgress: (share: number) => void,
): Promise<ImportView> {
  const [first] = files;
  const file = first && files.length === 1 ? first : await pack(files, batchName);
  // Only XMLHttpRequest tells of an upload's progress in every browser.
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", apiUrl("/imports", { name: file.name }));
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onloadend = () => {
      const answer = request.response as (ImportView & { error: ErrorBody }) | null;
      if (answer && request.status === 201) resolve(answer);
      else reject(answer?.error ? new ApiError(answer.error, request.status) : new Error("The upload failed."));
    };
    request.send(file);
  });
}

async function pack(files: File[], name: string): Promise<File> {
  const { zipSync } = await import("fflate");
  // Without the chosen folder's own name, so that paths are those that the command line gives for it.
  const pathOf = (file: File): string => file.webkitRelativePath.replace(/^[^/]*\//, "") || file.name;
  const entries = await Promise.all(
    files.map(async (file) => [pathOf(file), new Uint8Array(await file.arrayBuffer())]),
  );
  return new File([zipSync(Object.fromEntries(entries), { level: 0 })], `${name}.zip`);
}
