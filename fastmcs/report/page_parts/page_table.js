// A table that can be sorted and filtered. Only its first rows are in the page, until more are asked for.

const ROWS_AT_ONCE = 300;

function add(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

function shown(value) {
  if (value === null || typeof value === "string") return value ?? "";
  if (value === Infinity) return "∞";
  const size = Math.abs(value);
  if (Number.isInteger(value) ? size < 1e7 : size >= 100 && size < 1e7) return Math.round(value).toLocaleString("en");
  return size >= 0.001 && size < 100 ? value.toPrecision(3) : value.toExponential(2);
}

class Table {
  // A row has `ids`, the things that it is about, and its `cells`.
  constructor(element, headings, rows, { onPick, onHover, isChosen }) {
    Object.assign(this, { element, rows, onPick, onHover, isChosen, isWanted: () => true });
    const top = element.createTHead().insertRow();
    headings.forEach((heading, column) => {
      const isText = typeof rows[0]?.cells[column] === "string";
      add(top, "th", heading, isText ? "text" : "").onclick = () => this.sort(top.cells[column], column, isText);
    });
    this.body = element.createTBody();
    this.more = add(add(element.createTFoot().insertRow(), "td", "", "text"), "button");
    this.more.parentNode.colSpan = headings.length;
    this.more.onclick = () => this.fill(this.visible.length + 5 * ROWS_AT_ONCE);
    this.fill();
  }

  sort(heading, column, isText) {
    const rising = heading.ariaSort ? heading.ariaSort === "descending" : isText;
    for (const other of heading.parentNode.cells) other.ariaSort = null;
    heading.ariaSort = rising ? "ascending" : "descending";
    const compare = isText ? new Intl.Collator("en", { numeric: true }).compare : (a, b) => (a > b) - (a < b);
    const isBlank = (row) => row.cells[column] === null;
    this.rows.sort((a, b) => isBlank(a) - isBlank(b) || (rising ? 1 : -1) * compare(a.cells[column], b.cells[column]));
    this.fill();
  }

  filter(isWanted) {
    this.isWanted = isWanted;
    this.fill();
  }

  fill(count = ROWS_AT_ONCE) {
    const wanted = this.rows.filter(this.isWanted);
    this.visible = wanted.slice(0, count);
    this.body.replaceChildren();
    for (const row of this.visible) {
      row.element = add(this.body, "tr");
      for (const cell of row.cells) add(row.element, "td", shown(cell), typeof cell === "string" ? "text" : "");
      row.element.onclick = () => this.onPick(row.ids);
      row.element.onmouseenter = () => this.onHover(row.ids);
      row.element.onmouseleave = () => this.onHover(null);
    }
    this.element.tFoot.hidden = wanted.length <= count;
    this.more.textContent = `Show more of the ${wanted.length.toLocaleString("en")}`;
    this.markChosen();
  }

  markChosen() {
    for (const row of this.visible) row.element.classList.toggle("chosen", this.isChosen(row.ids));
  }
}
