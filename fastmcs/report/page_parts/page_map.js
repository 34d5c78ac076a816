// The map: it zooms and pans, and labels the nodes that have room. Everything on it is a "thing":
// a node, a link or a group, known by its place in `things`.

function svgElement(parent, tag, className) {
  const made = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  if (className) made.setAttribute("class", className);
  return made;
}

class NetworkMap {
  constructor(svg, things, directed, onPick, devices) {
    Object.assign(this, { svg, things, directed, devices, strong: new Set(), marked: {} });
    this.nodes = things.filter((thing) => thing.kind === "node");
    this.links = things.filter((thing) => thing.kind === "link");
    const [linkLayer, nodeLayer] = [svgElement(svg, "g"), svgElement(svg, "g")];
    this.labelLayer = svgElement(svg, "g");
    const heaviest = things.reduce((most, thing) => Math.max(most, thing.weight || 0), 0);
    const parallel = new Map();
    for (const thing of things) {
      // Three decades get colour, as in the still picture.
      thing.shade = thing.weight > 0 ? 1 + Math.log10(thing.weight / heaviest) / 3 : -1;
      thing.degree = 0;
    }
    for (const group of things.filter((thing) => thing.kind === "group"))
      for (const member of group.members) things[member].shade = Math.max(things[member].shade, group.shade);
    for (const link of this.links) {
      link.shape = svgElement(linkLayer, "g", "link");
      link.paths = ["reach", "wire"].map((name) => svgElement(link.shape, "path", name));
      const key = String([...link.ends].sort());
      parallel.set(key, (link.rank = parallel.get(key) || 0) + 1);
      for (const end of link.ends) things[end].degree++;
    }
    for (const node of this.nodes) node.shape = svgElement(nodeLayer, "circle", "node");
    for (const { shape, shade, name, id } of [...this.nodes, ...this.links]) {
      shape.dataset.id = id;
      svgElement(shape, "title").textContent = name;
      if (shade < 0) continue;
      shape.style.setProperty("--colour", `hsl(${48 * (1 - shade)} 95% ${62 - 24 * shade}%)`);
      shape.style.setProperty("--width", `${1.5 + 2 * shade}px`);
    }
    for (const device of devices) {
      const kind = `device${device.automatic ? " automatic" : ""}${device.open ? " open" : ""}`;
      device.shape = svgElement(linkLayer, "rect", kind);
      device.shape.dataset.id = device.link;
      svgElement(device.shape, "title").textContent = device.name;
    }
    this.listen(onPick);
    this.fitAll();
    new ResizeObserver(() => (this.scale === this.wholeScale ? this.fitAll() : this.draw())).observe(svg);
  }

  // The nodes at which some things lie.
  nodesOf(ids) {
    const parts = (thing) => thing.members || thing.ends;
    return ids.flatMap((id) => (parts(this.things[id]) ? this.nodesOf(parts(this.things[id])) : [this.things[id]]));
  }

  // Gives a class to the shapes of some things, and takes it from all others.
  mark(className, ids) {
    const marked = new Set([...ids].flatMap((id) => this.things[id].members || [id]));
    for (const id of [...(this.marked[className] ?? []), ...marked])
      this.things[id].shape?.classList.toggle(className, marked.has(id));
    this.marked[className] = marked;
  }

  markDevices(className, chosen) {
    const marked = new Set(chosen);
    for (const device of this.devices) device.shape.classList.toggle(className, marked.has(device));
  }

  // Their nodes get larger, and their labels come first.
  emphasize(ids) {
    const before = this.strong;
    this.strong = new Set(this.nodesOf(ids));
    for (const node of [...before, ...this.strong]) this.drawNode(node);
    this.drawLabels();
  }

  fitAll() {
    this.wholeScale = null;
    this.fit(this.nodes);
  }

  fit(nodes, closest = Infinity) {
    const [xs, ys] = ["x", "y"].map((axis) => nodes.map((node) => node[axis]).sort((a, b) => a - b));
    const spans = [xs, ys].map((values) => values.at(-1) - values[0] || 1e-9);
    const room = [this.svg.clientWidth - 110, this.svg.clientHeight - 50].map((size) => Math.max(size, 50));
    this.centre = [xs[0] + spans[0] / 2, ys[0] + spans[1] / 2];
    this.scale = Math.min(room[0] / spans[0], room[1] / spans[1], closest);
    this.wholeScale ??= this.scale;
    this.draw();
  }

  // Moves only if some of them are out of sight, or too close to tell apart.
  reveal(ids) {
    const nodes = this.nodesOf(ids);
    const isCrowded = this.nodes.length > 100 && this.scale < 2 * this.wholeScale;
    if (nodes.length && (isCrowded || !nodes.every((node) => this.isInSight(node))))
      this.fit(nodes, Math.max(this.scale, (this.wholeScale * Math.sqrt(this.nodes.length)) / 5));
  }

  isInSight({ left, top }, [width, height] = this.size) {
    return left > 0 && top > 0 && left < width && top < height;
  }

  // The point that is `offset` pixels from the middle stays where it is.
  zoom(factor, offset = [0, 0]) {
    const scale = Math.min(Math.max(this.scale * factor, this.wholeScale / 3), this.wholeScale * 5000);
    this.centre = this.centre.map((value, i) => value + offset[i] / this.scale - offset[i] / scale);
    this.scale = scale;
    this.drawSoon();
  }

  listen(onPick) {
    const frame = this.svg.parentNode; // which stays in place while the map is shifted
    let last = null;
    let moved = 0;
    frame.addEventListener("wheel", (event) => {
      event.preventDefault();
      const box = frame.getBoundingClientRect();
      const offset = [event.clientX - box.x - box.width / 2, event.clientY - box.y - box.height / 2];
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), offset);
    });
    frame.addEventListener("pointerdown", (event) => ([last, moved] = [event, 0]));
    addEventListener("pointerup", () => (last = null));
    addEventListener("pointermove", (event) => {
      if (last?.pointerId !== event.pointerId) return;
      const step = [event.clientX - last.clientX, event.clientY - last.clientY];
      this.centre = this.centre.map((value, i) => value - step[i] / this.scale);
      [last, moved] = [event, moved + Math.hypot(...step)];
      this.drawSoon();
    });
    frame.addEventListener("click", (event) => {
      const shape = event.target.closest("[data-id]");
      if (shape && moved < 5) onPick(Number(shape.dataset.id));
    });
  }

  // While the reader drags or scrolls, a large map is only shifted and scaled as a picture.
  drawSoon() {
    const { centre, scale } = this.drawn;
    const [x, y] = centre.map((value, i) => (value - this.centre[i]) * this.scale);
    this.svg.style.transform = `translate(${x}px, ${y}px) scale(${this.scale / scale})`;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.draw(), this.nodes.length > 500 ? 200 : 0);
  }

  draw() {
    this.svg.style.transform = "";
    this.drawn = { centre: this.centre, scale: this.scale };
    this.size = [this.svg.clientWidth, this.svg.clientHeight];
    this.dot = Math.min(6.5, Math.max(1.5, 50 * Math.sqrt(this.scale / this.wholeScale / this.nodes.length)));
    this.svg.classList.toggle("crowded", this.dot < 2);
    for (const node of this.nodes) this.drawNode(node);
    for (const link of this.links) {
      const course = this.course(link);
      for (const path of link.paths) path.setAttribute("d", course);
    }
    for (const device of this.devices) this.drawDevice(device);
    this.drawLabels();
  }

  drawNode(node) {
    node.left = (node.x - this.centre[0]) * this.scale + this.size[0] / 2;
    node.top = (node.y - this.centre[1]) * this.scale + this.size[1] / 2;
    node.radius = this.dot + (this.strong.has(node) ? 2.5 : Math.min(2, this.dot / 2) * Math.max(0, node.shade));
    node.shape.setAttribute("cx", node.left);
    node.shape.setAttribute("cy", node.top);
    node.shape.setAttribute("r", node.radius);
  }

  // A square on its link, near its node.
  drawDevice(device) {
    const { link, node, shape } = device;
    const [near, far] = [node, this.things[link].ends.find((end) => end !== node)].map((id) => this.things[id]);
    const length = Math.hypot(far.left - near.left, far.top - near.top) || 1;
    const [share, side] = [Math.min(0.35, (3 * this.dot) / length), 1.3 * this.dot];
    const [left, top] = ["left", "top"].map((axis) => near[axis] + share * (far[axis] - near[axis]) - side / 2);
    device.box = [left, top, side, side];
    ["x", "y", "width", "height"].forEach((name, i) => shape.setAttribute(name, device.box[i]));
  }

  // Parallel links bend to either side in turn. A directed one has an arrowhead at its middle.
  course(link) {
    const [from, to] = link.ends.map((end) => this.things[end]);
    const length = Math.hypot(to.left - from.left, to.top - from.top) || 1;
    const [x, y] = [(to.left - from.left) / length, (to.top - from.top) / length];
    const side = (link.rank % 2 ? 1 : -1) * (from.id < to.id ? 1 : -1);
    const bend = side * Math.ceil(link.rank / 2) * Math.min(12, length / 6);
    const [left, top] = [(from.left + to.left) / 2 - y * bend, (from.top + to.top) / 2 + x * bend];
    const line = `M${from.left} ${from.top}Q${left - y * bend} ${top + x * bend} ${to.left} ${to.top}`;
    const wing = (hand) => `M${left} ${top}l${-7 * x + 4 * hand * y} ${-7 * y - 4 * hand * x}`;
    return this.directed ? line + wing(1) + wing(-1) : line;
  }

  // The most important nodes choose first. Room is kept track of in cells of a grid.
  drawLabels() {
    const cellsOf = (left, top, width, height) => {
      const cells = [];
      for (let x = Math.round(left / 4); x < Math.round((left + width) / 4); x++)
        for (let y = Math.round(top / 4); y < Math.round((top + height) / 4); y++) cells.push(4096 * x + y);
      return cells;
    };
    const rank = (node) => 10 * this.strong.has(node) + Math.max(0, node.shade) + node.degree / 1000;
    const visible = this.nodes.filter((node) => this.isInSight(node)).sort((a, b) => rank(b) - rank(a));
    const dots = new Set(visible.flatMap((n) => cellsOf(n.left - n.radius, n.top - n.radius, 2 * n.radius, 2 * n.radius)));
    for (const { box } of this.devices) if (this.isInSight({ left: box[0], top: box[1] })) cellsOf(...box).forEach((cell) => dots.add(cell));
    const labels = new Set();
    this.ruler ??= document.createElement("canvas").getContext("2d");
    this.ruler.font = "bold 11px system-ui, sans-serif";
    this.labelLayer.replaceChildren();
    for (const node of visible.slice(0, 400)) {
      const text = node.name.length > 28 ? `${node.name.slice(0, 13)}…${node.name.slice(-14)}` : node.name;
      const width = (node.labelWidth ??= this.ruler.measureText(text).width + 3);
      const gap = node.radius + 3;
      const places = [[gap, -7], [-gap - width, -7], [-width / 2, -gap - 14], [-width / 2, gap]]
        .map(([x, y]) => [node.left + x, node.top + y])
        .filter(([left]) => left > 0 && left + width < this.size[0]);
      const isFreeOf = (...taken) => (place) =>
        cellsOf(...place, width, 14).every((cell) => !taken.some((cells) => cells.has(cell)));
      const isStrong = this.strong.has(node);
      const place = places.find(isFreeOf(dots, labels)) || (isStrong && places.find(isFreeOf(labels)));
      if (!place) continue;
      for (const cell of cellsOf(...place, width, 14)) labels.add(cell);
      const label = svgElement(this.labelLayer, "text", isStrong && "strong");
      label.setAttribute("x", place[0] + 1);
      label.setAttribute("y", place[1] + 11);
      label.textContent = text;
    }
  }
}
