// Carries the player's requests for drawings to the server, and the drawings back.
// It sits in a fragment of its own, so that a request does not send the scene again.

let stop = () => {};

export default function ({ data, setStateValue }) {
  stop();
  const send = () => {
    if (window.ckyWanted) setStateValue("wanted", window.ckyWanted);
    window.ckyWanted = null;
  };
  window.addEventListener("cky-wanted", send);
  stop = () => window.removeEventListener("cky-wanted", send);
  if (data?.drawings) window.dispatchEvent(new CustomEvent("cky-drawings", { detail: data }));
  send();
  return () => stop();
}
