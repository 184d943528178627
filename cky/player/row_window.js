// What is seen of content that is larger than its panel: whole rows, round the current one.

class RowWindow {
  constructor(panel) {
    this.panel = panel;
    this.sliced = [];
    panel.body.addEventListener("scroll", () => this.trim(), { capture: true, passive: true });
  }

  // In Present a list has no scroll bar: it moves within its own box.
  get scroller() {
    const { node, body, content, stage } = this.panel;
    return stage.player.options.present && !node.matches(".fits, .enlarged") ? content : body;
  }

  // Scroll this panel, and never the page, until the node is in sight.
  follow(node) {
    const { scroller } = this;
    const over = scroller.scrollHeight > scroller.clientHeight + 1 || scroller.scrollWidth > scroller.clientWidth + 1;
    this.panel.node.classList.toggle("overflowing", (this.over = over));
    if (over && node?.isConnected && node.getClientRects().length) {
      const room = this.clearRoom();
      const box = node.getBoundingClientRect();
      const across = RowWindow.shift(box.left, box.right, room.left, room.right);
      const down = RowWindow.shift(box.top, box.bottom, room.top, room.bottom);
      scroller.scrollBy(across / scroller.currentCSSZoom, down / scroller.currentCSSZoom);
    }
    this.trim();
  }

  // How far to scroll along one axis: not at all if the stretch is in sight, or else to its middle.
  static shift(low, high, from, to) {
    if (low >= from - 1 && high <= to + 1) return 0;
    return Math.min((low + high - from - to) / 2, low - from);
  }

  room() {
    const { body } = this.panel;
    const { left, top } = body.getBoundingClientRect();
    return { left, top, right: left + body.clientWidth, bottom: top + body.clientHeight };
  }

  // The room that a table's headings leave.
  clearRoom() {
    const room = this.room();
    const { content } = this.panel;
    const column = content.querySelector("thead th");
    const row = content.querySelector(".grid tbody th");
    if (column?.closest(".staircase")) room.bottom -= column.getBoundingClientRect().height;
    else if (column) room.top += column.getBoundingClientRect().height;
    if (row) room.left += row.getBoundingClientRect().width;
    return room;
  }

  // Blank the lines that an edge would slice, and note on which sides there is more.
  trim() {
    const { scroller, over } = this;
    const sliced = over ? this.slicedIn(this.panel.content, this.room(), this.clearRoom()) : [];
    const below = over && scroller.scrollHeight - scroller.scrollTop > scroller.clientHeight + 4;
    const beyond = over && scroller.scrollWidth - Math.abs(scroller.scrollLeft) > scroller.clientWidth + 4;
    const more = [over && scroller.scrollTop > 4 && "↑", below && "↓", over && scroller.scrollLeft > 4 && "←"];
    const arrows = [...more, beyond && "→"].filter(Boolean).join("");
    this.sliced.forEach((node) => node.classList.remove("sliced"));
    sliced.forEach((node) => node.classList.add("sliced"));
    this.sliced = sliced;
    if (this.panel.head.dataset.more !== arrows) this.panel.head.dataset.more = arrows;
  }

  slicedIn(parent, room, clear) {
    return [...parent.children].flatMap((node) => {
      if (node instanceof SVGElement) return [];
      if (node.matches("thead, tbody, thead tr")) return this.slicedIn(node, room, clear);
      const box = node.getBoundingClientRect();
      if (box.bottom <= room.top || box.top >= room.bottom || box.right <= room.left || box.left >= room.right) {
        return [];
      }
      const { left, right, top, bottom } = node.closest("td") || node.matches("tbody > tr") ? clear : room;
      const across = box.left < left - 2 || box.right > right + 2;
      const down = box.top < top - 2 || box.bottom > bottom + 2;
      if (!across && !down) return [];
      const small = (!across || box.width < (right - left) / 2) && (!down || box.height < (bottom - top) * 0.6);
      const worded = [...node.childNodes].some((child) => child.nodeType === Node.TEXT_NODE && child.data.trim());
      return small && (worded || node.matches("tr:not(.grid tr), .entry")) ? [node] : this.slicedIn(node, room, clear);
    });
  }
}
