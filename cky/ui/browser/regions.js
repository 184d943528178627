// The regions round the player. The server sends each as HTML with the user's text escaped, and its
// controls say in data-event what they report.

// Replace a region, and keep what the user is in the middle of: the focus, open menus, a typed answer.
// Returns whether it has changed.
function fillRegion(region, html) {
  if (region.html === html) return false;
  const root = region.getRootNode();
  const focused = region.contains(root.activeElement) ? root.activeElement.id : "";
  const open = [...region.querySelectorAll("details[open]")].map((details) => details.id);
  const typed = [...region.querySelectorAll("input")].filter((box) => box.unsent);
  region.innerHTML = region.html = html;
  open.forEach((id) => root.getElementById(id)?.setAttribute("open", ""));
  for (const box of typed) Object.assign(root.getElementById(box.id) ?? {}, { value: box.value, unsent: true });
  const control = focused && root.getElementById(focused);
  if (control) control.focus({ preventScroll: true });
  if (control?.type === "text") control.selectionStart = control.value.length;
  return true;
}

function valueOf(control) {
  if (control.type === "checkbox") return control.checked;
  return control.type === "number" || "numeric" in control.dataset ? Number(control.value) : control.value;
}

// What a form adds to its event: its one text, and the numbers of its ticked boxes.
function answersOf(form) {
  if (!form) return {};
  const text = form.elements.value;
  if (text) text.unsent = false;
  const boxes = [...form.querySelectorAll("[type=checkbox]")];
  return { value: text?.value, ticked: [...boxes.keys()].filter((k) => boxes[k].checked) };
}

function listenToControls(app, send) {
  const report = (control, more) => send({ ...JSON.parse(control.dataset.event), ...more }, control);
  app.addEventListener("click", (click) => {
    const control = click.target.closest(":is(a, button)[data-event]");
    if (!control || click.ctrlKey || click.metaKey || click.shiftKey) return;
    click.preventDefault();
    if (!control.dataset.confirm || confirm(control.dataset.confirm)) report(control, answersOf(control.form));
  });
  app.addEventListener("change", ({ target }) => {
    if (!target.dataset.event || !target.reportValidity()) return;
    target.unsent = false;
    target.closest("[data-region]").html = null; // the next reply says what the control holds
    report(target, { value: valueOf(target) });
  });
  app.addEventListener("submit", (submit) => {
    if (!submit.target.dataset.event) return;
    submit.preventDefault();
    report(submit.target, answersOf(submit.target));
  });
  app.addEventListener("input", ({ target }) => {
    if (!target.closest("[data-region]")) return;
    target.unsent = ["text", "number", "search"].includes(target.type);
    if (target.type === "search") search(target.closest(".cky-page"), target.value);
  });
  app.addEventListener("keydown", (key) => {
    if (key.key === "Escape") closeMenus(app);
    if (key.target.matches("[data-region] :is(input, select)")) key.stopPropagation(); // no Streamlit shortcuts
  });
  app.addEventListener("pointerdown", ({ target }) => closeMenus(app, target));
}

function closeMenus(app, except = null) {
  for (const details of app.querySelectorAll("[data-region] details.menu")) {
    if (!details.contains(except)) details.open = false;
  }
}

// Show only the rows that have every word.
function search(page, text) {
  const words = text.toLowerCase().split(/\s+/);
  for (const row of page.querySelectorAll("[data-search]")) {
    row.hidden = !words.every((word) => row.dataset.search.toLowerCase().includes(word));
  }
  for (const card of page.querySelectorAll(".card")) card.hidden = !card.querySelector("[data-search]:not([hidden])");
  page.querySelector(".no-match").hidden = Boolean(page.querySelector("[data-search]:not([hidden])"));
}

// The divider sets the width of the editors, by dragging or by the arrow keys.
function listenToDivider(app) {
  const divider = app.querySelector(".divider");
  const resize = (wanted) => {
    const width = Math.round(Math.max(+divider.ariaValueMin, Math.min(wanted, +divider.ariaValueMax, innerWidth - 480)));
    divider.ariaValueNow = width;
    app.style.setProperty("--side-width", `${width}px`);
  };
  divider.onpointerdown = (down) => divider.setPointerCapture(down.pointerId);
  divider.onpointermove = (move) => divider.hasPointerCapture(move.pointerId) && resize(move.clientX);
  divider.ondblclick = () => resize(+divider.ariaValueNow > 400 ? 300 : 560);
  // The player listens for the same keys, on the window.
  addEventListener("keydown", (key) => {
    const change = { ArrowLeft: -40, ArrowRight: 40 }[key.key];
    if (!change || key.composedPath()[0] !== divider) return;
    key.stopImmediatePropagation();
    resize(+divider.ariaValueNow + change);
  }, true);
}
