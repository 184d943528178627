// The bar of controls, and the keys.

const SPEEDS = { "½×": 2400, "1×": 1200, "2×": 600, "4×": 300, "10×": 100 };

function controlBar(player) {
  const bar = make("div", "controls", movingControls(player));
  if (player.quiz.isOffered) bar.append(player.quiz.bar.button);
  bar.append(...EXTENSIONS.flatMap((extension) => extension.controls?.(player) ?? []));
  if (player.host.link) {
    const copy = (event) => copyStepLink(player.host.link(player.at), event.target);
    bar.append(namedButton("link", "Copy link to this step", copy, "Copy link"));
  }
  bar.append(namedButton("show", "Present full screen (P); Esc leaves", () => player.present(true, true), "Present"));
  return bar;
}

function movingControls(player) {
  const { options, scene, steps } = player;
  player.playButton = namedButton("play", "Play (Space)", () => player.toggle());
  player.scrubber = named(make("input"), "Step");
  Object.assign(player.scrubber, { type: "range", min: 0 });
  player.scrubber.oninput = () => player.jump(player.stops[+player.scrubber.value], options.by);
  player.counter = make("span", "counter");
  player.counter.style.minWidth = `${2 * `${steps.length}`.length + 2}ch`;
  const ways = scene.levels.map((name, level) => [`${level}`, `By ${name}`]);
  if (steps.some((step) => step.key)) ways.push(["key", "Only to the parse"]);
  if (!ways.some(([value]) => value === options.by)) options.by = `${scene.defaultLevel}`;
  const speeds = Object.keys(SPEEDS).map((speed) => [speed, `Speed ${speed}`]);
  const moving = make("div", "moving",
    namedButton("first", "First step (Home)", () => player.jump(0)),
    namedButton("back", "Back (←)", () => player.move(-1), "‹ Back"),
    namedButton("next", "Next (→)", () => player.move(1), "Next ›"),
    namedButton("last", "Last step (End)", () => player.jump(steps.length - 1)),
    player.playButton, player.scrubber, player.counter,
    ways.length > 1 ? menu("Step by", ways, options.by, (by) => player.stepBy(by)) : "",
    menu("Speed", speeds, options.speed, (speed) => (options.speed = speed)));
  moving.hidden = player.still;
  return moving;
}

async function copyStepLink(link, button) {
  try {
    await navigator.clipboard.writeText(link);
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = "Copy link"), 1500);
  } catch {
    window.prompt("Copy this link", link);
  }
}

function isTyping(node) {
  return Boolean(node?.isContentEditable || node?.matches?.("textarea, select, input:not([type=range])"));
}

// A clicker's keys work from the field of an answer too.
function leavesAnswer(field, key) {
  const keys = ["PageDown", "PageUp", "Escape", ...(field.value ? [] : ["ArrowRight", "ArrowLeft"])];
  return field.matches(".answer-box, .answer select") && keys.includes(key);
}

function pressKey(player, event) {
  const target = event.composedPath()[0];
  const ours = target instanceof Node && player.root.contains(target);
  const typing = isTyping(target) && !(ours && leavesAnswer(target, event.key));
  const chooser = "[role=dialog], [role=listbox], [role=menu], [role=radiogroup]:has(:focus-visible)";
  const elsewhere = !ours && target.closest?.(chooser);
  if (typing || elsewhere || event.ctrlKey || event.metaKey || event.altKey) return;
  const opens = ours && target.dataset.open ? () => player.open(target) : null;
  const pressable = target.matches?.("button, a, summary, [role=button]");
  const by = event.shiftKey ? `${player.scene.levels.length - 1}` : player.options.by;
  const moves = {
    ArrowRight: () => player.move(1, by),
    ArrowLeft: () => player.move(-1, by),
    PageDown: () => player.move(1, by),
    PageUp: () => player.move(-1, by),
    Home: () => player.jump(0),
    End: () => player.jump(player.steps.length - 1),
    " ": opens ?? (pressable ? null : () => player.toggle()),
    g: () => player.quiz.isOffered && player.quiz.toggle(),
  };
  const action = {
    ...(player.still ? {} : moves),
    ...(player.stage.enlarged ? zoomKeys(player.stage.enlarged) : {}),
    Enter: opens,
    Escape: () => {
      if (isTyping(target)) player.root.focus({ preventScroll: true });
      player.leave();
    },
    p: () => player.present(!player.options.present, true),
  }[event.key];
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}
