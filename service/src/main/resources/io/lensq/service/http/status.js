// Fetches the page again every two seconds and swaps its live parts. It never builds markup of its own.
async function refresh() {
  try {
    const response = await fetch(location.href, { signal: AbortSignal.timeout(10000) });
    if (!response.ok) throw new Error(response.statusText);
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
    const selection = getSelection();
    for (const part of document.querySelectorAll(".live")) {
      const next = fresh.getElementById(part.id);
      const inUse =
        part.querySelector(":focus-visible, :active") || (!selection.isCollapsed && selection.containsNode(part, true));
      if (next && !inUse && !next.isEqualNode(part)) part.replaceWith(next);
    }
    document.body.classList.remove("stale");
  } catch {
    const health = document.getElementById("health");
    health.textContent = "this instance does not answer";
    health.className = "bad";
    document.body.classList.add("stale");
  }
}

async function follow() {
  if (!document.hidden) await refresh();
  setTimeout(follow, 2000);
}

setTimeout(follow, 2000);
