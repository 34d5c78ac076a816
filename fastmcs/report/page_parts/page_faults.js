// What faults do in a network with devices. A device sits at a joint: a link and one of its nodes.

class Protection {
  // `arcs` are by node: each a link, and the node to which it carries.
  constructor(things, devices, arcs) {
    Object.assign(this, { things, devices, arcs, at: new Map() });
    this.hasZones = devices.some((device) => device.automatic);
    for (const device of devices) {
      const key = this.key(device.link, device.node);
      this.at.set(key, [...(this.at.get(key) ?? []), device]);
    }
    this.linksAt = arcs.map(() => []);
    for (const { id, ends } of things) for (const node of ends ?? []) this.linksAt[node].push(id);
  }

  key(link, node) {
    return link * this.things.length + node;
  }

  devicesAt(link, node) {
    return this.at.get(this.key(link, node)) ?? [];
  }

  // All that is joined to `failed` without passing a source or a device that `stops` it.
  area(failed, sources, stops) {
    const found = new Set(failed);
    const isBorder = (link, node) => sources.has(node) || this.devicesAt(link, node).some(stops);
    for (const id of found) {
      const { ends, failsWith } = this.things[id];
      for (const part of failsWith ?? []) found.add(part);
      if (ends) ends.filter((node) => !isBorder(id, node)).forEach((node) => found.add(node));
      else this.linksAt[id].filter((link) => !isBorder(link, id)).forEach((link) => found.add(link));
    }
    return found;
  }

  // Each node that is reached, with the ties on its way. A tie is closed only where nothing else helps.
  reached(sources, out, mayClose) {
    const found = new Map();
    const starts = [...sources].filter((id) => !out.has(id)).map((id) => [id, []]);
    for (const [start, ties] of starts) {
      if (found.has(start)) continue;
      found.set(start, ties);
      const queue = [start];
      for (const tail of queue) {
        for (const [link, head] of this.arcs[tail]) {
          if (out.has(link) || out.has(head) || found.has(head)) continue;
          const open = [tail, head].flatMap((node) => this.devicesAt(link, node)).filter((device) => device.open);
          if (open.length && mayClose) starts.push([head, [...ties, ...open]]);
          if (open.length) continue;
          found.set(head, ties);
          queue.push(head);
        }
      }
    }
    return found;
  }

  outage(failed, sourceList) {
    const sources = new Set(sourceList);
    const normal = [...this.reached(sources, new Set(), false).keys()].sort((a, b) => a - b);
    const section = this.area(failed, sources, () => true);
    const restored = this.reached(sources, section, true);
    const zone = this.area(failed, sources, (device) => device.automatic || device.open);
    const unaffected = this.hasZones ? this.reached(sources, zone, false) : restored;
    const interrupted = normal.filter((id) => !unaffected.has(id));
    const isAround = ({ link, node }) => section.has(link) !== section.has(node);
    return {
      section,
      interrupted,
      switched: interrupted.filter((id) => restored.has(id)),
      waiting: normal.filter((id) => !restored.has(id)),
      toOpen: this.devices.filter((device) => !device.open && isAround(device)),
      toClose: [...new Set(normal.flatMap((id) => restored.get(id) ?? []))],
    };
  }
}
