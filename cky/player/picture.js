// The menu that saves or copies the step on screen. Pictures are made in the browser, so they have the user's fonts.

let openPictureMenu = null;

class PictureMenu {
  constructor(player) {
    this.player = player;
    const action = (text, act) => Object.assign(make("button", "", text), { onclick: () => this.report(act) });
    this.subject = named(make("select"), "Picture of");
    this.subject.onchange = () => this.offerFormats();
    this.svgButton = action("Save SVG", () => this.save(svgPicture, "svg"));
    this.status = make("p", "picture-status");
    this.status.setAttribute("aria-live", "polite");
    const formats = make("div", "picture-formats",
      action("Save PNG", () => this.save(pngPicture, "png")), action("Copy PNG", () => this.copy()), this.svgButton);
    this.box = make("div", "picture-menu", this.subject, formats, this.status);
    this.box.popover = "auto";
    this.box.setAttribute("role", "dialog");
    this.box.setAttribute("aria-label", "Picture");
    this.box.addEventListener("beforetoggle", (event) => this.toggled(event.newState === "open"));
    this.button = make("button", "picture", "Picture");
    this.button.title = "Save or copy this step as a picture";
    this.button.popoverTargetElement = this.box;
  }

  // The chosen panel; none stands for the whole step.
  get panel() {
    return this.player.panels.find(({ name }) => name === this.subject.value);
  }

  toggled(open) {
    if (open) openPictureMenu = this;
    else if (openPictureMenu === this) openPictureMenu = null;
    if (!open) return;
    this.status.textContent = "";
    this.offerPanels();
    const { top, right } = this.button.getBoundingClientRect();
    const page = document.documentElement;
    this.box.style.bottom = `${innerHeight - top + 6}px`;
    this.box.style.setProperty("--from-right", `${page.clientWidth - right}px`);
  }

  offerPanels() {
    const chosen = this.subject.value;
    const panels = this.player.panels.filter(({ node }) => isOnScreen(node));
    const options = panels.map(({ name, title }) => new Option(title.textContent.split(":")[0], name));
    this.subject.replaceChildren(new Option("Whole step", ""), ...options);
    this.subject.value = panels.some(({ name }) => name === chosen) ? chosen : "";
    this.offerFormats();
  }

  offerFormats() {
    this.svgButton.disabled = !holdsDrawing(this.panel);
    this.svgButton.title = this.svgButton.disabled ? "For SVG, choose a panel that holds a drawing" : "";
  }

  async report(act) {
    this.player.pause();
    this.status.textContent = "Drawing…";
    try {
      this.status.textContent = await act();
    } catch {
      this.status.textContent = "This browser could not draw the picture. Try a single panel, or a screenshot.";
    }
  }

  async save(draw, extension) {
    const words = `${this.player.scene.title} ${this.panel?.name ?? ""} step ${this.player.at}`;
    const name = `${words.toLowerCase().match(/[\p{L}\p{N}]+/gu).join("-")}.${extension}`;
    const address = URL.createObjectURL(await draw(this.player, this.panel));
    Object.assign(make("a"), { href: address, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60000);
    return `Saved as ${name}.`;
  }

  // Safari lets only the click itself write to the clipboard, so the item gets a promise of the picture.
  async copy() {
    const picture = pngPicture(this.player, this.panel);
    try {
      await navigator.clipboard.write([new ClipboardItem({ "image/png": picture })]);
      return "Copied.";
    } catch {
      return `The browser refused the clipboard. ${await this.save(() => picture, "png")}`;
    }
  }
}

// While the menu is open, Escape only closes it. This listener comes before any player's own.
window.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && openPictureMenu?.box.matches(":popover-open")) event.stopImmediatePropagation();
}, true);

EXTENSIONS.push({
  controls(player) {
    const { button, box } = new PictureMenu(player);
    return [button, box];
  },
  shown(player) {
    if (openPictureMenu?.player === player) openPictureMenu.offerPanels();
  },
});
