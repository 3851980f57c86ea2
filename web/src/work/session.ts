// What outlives a reload of this tab. A browser may forbid it, or have no room.

export function readSession<Kept>(key: string): Kept | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "") as Kept;
  } catch {
    return undefined;
  }
}

export function writeSession<Kept>(key: string, kept: Kept): void {
  try {
    sessionStorage.setItem(key, JSON.stringify(kept));
  } catch {
    // If work is at stake, the browser has already asked whether to leave.
  }
}
