// Reruns the whole page when the connection comes back. A restarted server knows none of the
// page's fragments, so until then it would drop every edit without a word.

const STATE = "data-test-connection-state";
let watcher;

export default function ({ setTriggerValue }) {
  const app = document.querySelector(`[${STATE}]`);
  watcher?.disconnect();
  watcher = new MutationObserver(() => app.getAttribute(STATE) === "CONNECTED" && setTriggerValue("woken", true));
  if (app) watcher.observe(app, { attributeFilter: [STATE] });
  return () => watcher.disconnect();
}
