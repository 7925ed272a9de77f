// A player is framed only when its button is pressed, so that a visit alone tells no third party anything.

function playerFrame(url: string, title: string): HTMLIFrameElement {
  const frame = document.createElement("iframe");
  frame.src = url;
  frame.title = title;
  frame.allow = "autoplay; encrypted-media; fullscreen; picture-in-picture";
  // YouTube and Twitch refuse to play without the embedding site's name.
  frame.referrerPolicy = "strict-origin";
  return frame;
}

for (const item of document.querySelectorAll<HTMLElement>("[data-player]")) {
  const button = item.querySelector("button");
  const url = item.dataset.player;
  if (!button || !url) continue;
  button.hidden = false;
  button.setAttribute("aria-expanded", "false");
  button.onclick = () => {
    const open = item.querySelector("iframe");
    if (open) open.remove();
    else item.append(playerFrame(url, item.querySelector("a")?.textContent ?? ""));
    button.setAttribute("aria-expanded", String(!open));
  };
}
