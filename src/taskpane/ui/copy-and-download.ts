/** Long enough for the browser to have taken the file. */
const DOWNLOAD_MS = 60_000;

/** Whether it worked. Excel on the web blocks the clipboard API, so the older command goes first, while the click counts. */
export async function copyText(text: string): Promise<boolean> {
  if (copyByCommand(text)) return true;
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

function copyByCommand(text: string): boolean {
  const focused = document.activeElement as HTMLElement | null;
  // Safari copies only while something is selected.
  const box = Object.assign(document.createElement("textarea"), { value: " ", readOnly: true });
  box.style.cssText = "position: fixed; top: 0; opacity: 0";
  let copied = false;
  box.addEventListener("copy", (event) => {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text);
    copied = event.clipboardData !== null;
  });
  document.body.append(box);
  try {
    box.focus();
    box.select();
    return document.execCommand("copy") && copied;
  } catch {
    return false;
  } finally {
    box.remove();
    focused?.focus();
  }
}

/** Some Excels, as on the Mac, drop a download without a sign, so always offer a copy beside it. */
export function download(content: BlobPart, fileName: string, type = "text/plain"): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
