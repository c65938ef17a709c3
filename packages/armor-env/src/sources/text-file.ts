import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";

const MAX_BYTES = 1024 * 1024;

export type TextFile =
  /** If `lossy`, U+FFFD stands where the bytes were in some other encoding. */
  | { readonly text: string; readonly lossy: boolean }
  /** `fault` ends a sentence about the file. `absent` means that there is no file by this name. */
  | { readonly fault: string; readonly absent?: boolean };

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. */
export function readTextFile(path: string | URL): TextFile {
  let bytes: Buffer;
  try {
    bytes = readAtMost(path, MAX_BYTES + 1);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return { fault: "does not exist", absent: true };
    // `.env` is also a usual name for a Python virtual environment.
    if (code === "EISDIR") return { fault: "is a folder", absent: true };
    return { fault: `cannot be read (${code})` };
  }
  return bytes.length > MAX_BYTES ? { fault: "is larger than the limit of 1 MiB" } : decode(bytes);
}

// The size on disk is no guide: secret managers serve files through named pipes, which report none.
function readAtMost(path: string | URL, limit: number): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const buffer = Buffer.alloc(limit);
    let length = 0;
    while (length < limit) {
      const count = readSync(descriptor, buffer, length, limit - length, null);
      if (count === 0) break;
      length += count;
    }
    return buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

function decode(bytes: Buffer): TextFile {
  const encoding = detectEncoding(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  // PowerShell's `>>` appends UTF-16 whatever the file began as, and that leaves NULs.
  if (text.includes("\0")) return { fault: "is not text in one encoding; save it as UTF-8" };
  return { text, lossy: encoding === "utf-8" ? !isUtf8(bytes) : text.includes("\uFFFD") };
}

/** Without a byte-order mark, UTF-16 shows in the zero half of its first character, which is ASCII. */
function detectEncoding([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}
