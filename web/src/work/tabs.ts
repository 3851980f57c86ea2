// Telling the page's other tabs that a project has been stored or deleted.

function openChannel(): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel("datrc-playground");
  } catch {
    // Firefox refuses where cookies are blocked. Nothing is stored then, so there is no news.
    return undefined;
  }
}

const channel = openChannel();

export function sendNews(id: string): void {
  channel?.postMessage(id);
}

export function onNews(listener: (id: string) => void): void {
  channel?.addEventListener("message", ({ data }: MessageEvent<string>) => listener(data));
}
