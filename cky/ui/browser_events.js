// Tells the server of two things that it cannot see for itself.
// - Back and Forward. The address that comes with any other rerun may be out of date.
// - A connection that comes back. A restarted server knows none of the page's fragments, so it
//   would drop every edit without a word until the whole page has run again.

const STATE = "data-test-connection-state";
let stop;

export default function ({ setTriggerValue }) {
  stop?.();
  const app = document.querySelector(`[${STATE}]`);
  const watcher = new MutationObserver(() => app.getAttribute(STATE) === "CONNECTED" && setTriggerValue("woken", true));
  const moved = () => setTriggerValue("moved", location.search || "?");
  if (app) watcher.observe(app, { attributeFilter: [STATE] });
  addEventListener("popstate", moved);
  stop = () => {
    watcher.disconnect();
    removeEventListener("popstate", moved);
  };
  return stop;
}
