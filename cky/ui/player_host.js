// Mounts the player in Streamlit. It is joined to the player's own code.

const mounted = new WeakMap();

export default function ({ parentElement, data }) {
  const { scene, place, step } = JSON.parse(new TextDecoder().decode(data));
  const old = mounted.get(parentElement);
  if (old?.player.scene.id !== scene.id || old.place !== place) {
    old?.stop();
    const same = old?.place === place ? old.player : null;
    const atEnd = same && same.at > 0 && same.at === same.steps.length - 1;
    const player = new Player(parentElement, scene, {
      step: step || (atEnd ? Infinity : same?.at),
      options: same?.options ?? (old && { speed: old.player.options.speed }),
      standIns: Object.fromEntries(same?.panels.map((panel) => [panel.name, panel.shown]) ?? []),
      fetch(numbers) {
        window.ckyWanted = { scene: scene.id, numbers, at: Date.now() };
        window.dispatchEvent(new Event("cky-wanted"));
      },
      link(at) {
        const address = new URL(window.location.href);
        address.searchParams.set("step", at);
        return address.href;
      },
    });
    const receive = ({ detail }) => detail.scene === scene.id && player.receive(detail.drawings);
    window.addEventListener("cky-drawings", receive);
    const stop = () => {
      window.removeEventListener("cky-drawings", receive);
      player.destroy();
      mounted.delete(parentElement);
    };
    mounted.set(parentElement, { player, place, stop });
    // A menu keeps the focus after a choice, and would swallow the arrow keys.
    if (old && document.activeElement?.matches("[role=combobox][aria-expanded=false]")) {
      player.root.focus({ preventScroll: true });
    }
  }
  return () => mounted.get(parentElement)?.stop();
}
