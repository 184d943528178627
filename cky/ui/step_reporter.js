// Tells the server which step the player shows. It is mounted while the Save menu is open.

export default function ({ data, setStateValue }) {
  const host = document.querySelector(".st-key-player [data-testid=stBidiComponentIsolated]");
  const player = host?.shadowRoot.querySelector("[data-testid=player]");
  if (!player) return;
  const report = () => +player.dataset.step !== data.step && setStateValue("step", +player.dataset.step);
  const watcher = new MutationObserver(report);
  watcher.observe(player, { attributeFilter: ["data-step"] });
  report();
  return () => watcher.disconnect();
}
