// The page around the map: the headline, what is down and who is cut off, the tables, the search.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const things = data.things.map((thing, id) => ({ ...thing, id }));
const namesOf = (ids) => ids.map((id) => things[id].name).join(", ");
const down = new Set();
let sources = data.sources;
let found = []; // by the search

byId("title").textContent = data.heading[0];
byId("assumptions").textContent = data.heading[1];
byId("measure").textContent = data.measure;
byId("ends").textContent = data.targets.length ? "source or target" : "source";
for (const [label, value] of data.headline) {
  const figure = add(byId("headline"), "div");
  add(figure, "dt", label);
  add(figure, "dd", value, value.length > 45 ? "long" : "");
}

const map = new NetworkMap(byId("map"), things, data.directed, toggle, data.devices);
const arcs = map.nodes.map(() => []);
for (const { id, ends, onlyFrom } of map.links) {
  const carriesFrom = (end) => !data.sources.length || (onlyFrom ?? end) === end;
  if (carriesFrom(ends[0])) arcs[ends[0]].push([id, ends[1]]);
  if (carriesFrom(ends[1]) && !data.directed) arcs[ends[1]].push([id, ends[0]]);
}

const protection = data.devices.length ? new Protection(things, data.devices, arcs) : null;
for (const element of document.querySelectorAll(".with-devices")) element.hidden = !protection;
for (const element of document.querySelectorAll(".of-network")) element.hidden = Boolean(data.formula);
for (const element of document.querySelectorAll(".of-tree")) element.hidden = !data.formula;

// What if

function reached(starts, failed) {
  const seen = new Set(starts.filter((id) => !failed.has(id)));
  for (const id of seen) for (const [link, head] of arcs[id]) if (!failed.has(link) && !failed.has(head)) seen.add(head);
  return seen;
}

// Without a source, the network is seen from the largest part that is left.
function inLargestPart(failed) {
  const seen = new Set();
  let largest = new Set();
  for (const { id } of map.nodes) {
    if (seen.has(id)) continue;
    const part = reached([id], failed);
    part.forEach((member) => seen.add(member));
    if (part.size > largest.size) largest = part;
  }
  return [...largest].slice(0, 1);
}

// As in fastmcs.cut_off, a group spares the source, and likewise the target. With terminalsFail it
// spares neither.
function update() {
  if (data.formula) return updateTree();
  const members = [...down].flatMap((id) => things[id].members || things[id].failsWith || []);
  const spared = data.terminalsFail ? [] : sources;
  const failed = new Set([...down, ...members.filter((id) => !spared.includes(id))]);
  const starts = sources.length ? sources : inLargestPart(failed);
  const [before, after] = [reached(starts, new Set()), reached(starts, failed)];
  const outage = protection?.outage(failed, starts);
  const unserved = outage?.waiting ?? map.nodes.map((node) => node.id).filter((id) => before.has(id) && !after.has(id));
  const lost = unserved.filter((id) => !failed.has(id));

  const many = `${lost.length ? shown(lost.length) : "No"} ${lost.length > 1 ? "nodes" : "node"}`;
  let verdict = `${many} ${lost.length > 1 ? "are" : "is"} cut off${outage ? " until the repair" : ""}.`;
  if (outage) showOutage(outage, failed);
  if (data.loads) verdict += ` ${loadLost(lost, [...failed].filter((id) => before.has(id)))}`;
  if (sources === data.sources && data.targets.length) {
    const targets = new Set(data.terminalsFail ? [] : data.targets.filter((id) => !down.has(id)));
    const served = reached(starts, new Set([...failed].filter((id) => !targets.has(id))));
    const holds = data.targets.filter((id) => served.has(id)).length >= data.targetsNeeded;
    verdict = `The connection ${holds ? "holds" : "is lost"}. ${verdict}`;
  }
  byId("verdict").textContent = down.size ? verdict : "Click a node, a link or a row to fail it.";
  showWhatIsDown();
  byId("cut-off").replaceChildren();
  if (!outage) for (const id of lost) add(byId("cut-off"), "li", things[id].name);

  const ends = [...sources, ...(data.targets.length <= 20 ? data.targets : [])];
  map.mark("end", ends);
  map.mark("down", [...failed].filter((id) => !things[id].members));
  map.mark("cut-off", lost);
  map.emphasize([...(sources.length <= 20 ? ends : []), ...down, ...found.slice(0, 30)]);
}

function showWhatIsDown() {
  byId("down").replaceChildren();
  for (const id of down) add(byId("down"), "button", things[id].name).onclick = () => toggle(id);
  for (const table of tables) table.markChosen();
}

// The formula is numbered as in sets/formula.py.
function updateTree() {
  const { events, needed, sizes, inputs, top } = data.formula;
  const values = Array.from({ length: events }, (_, id) => down.has(id));
  const holds = (literal) => values[literal >> 1] !== Boolean(literal & 1);
  let at = 0;
  sizes.forEach((size, gate) => values.push(inputs.slice(at, (at += size)).filter(holds).length >= needed[gate]));
  const verdict = `The top event ${holds(top) ? "occurs" : "does not occur"}.`;
  byId("verdict").textContent = down.size ? verdict : "Click a basic event or a row to have it occur.";
  showWhatIsDown();
  const occurring = things.filter((thing) => thing.isGate && holds(thing.literal)).map((thing) => thing.id);
  map.mark("gate", things.filter((thing) => thing.isGate).map((thing) => thing.id));
  map.mark("cut-off", occurring);
  map.mark("down", down);
  map.emphasize([map.nodes.length - 1, ...down, ...found.slice(0, 30)]);
}

function showOutage({ section, interrupted, switched, waiting, toOpen, toClose }, failed) {
  const namesOfNodes = (ids) => ids.filter((id) => !failed.has(id)).map((id) => things[id].name);
  const lists = {
    interrupted: namesOfNodes(interrupted),
    switched: namesOfNodes(switched),
    waiting: namesOfNodes(waiting),
    "to-open": toOpen.map((device) => device.name),
    "to-close": toClose.map((device) => device.name),
  };
  byId("outage").hidden = !down.size;
  for (const [id, names] of Object.entries(lists)) {
    byId(id).replaceChildren();
    for (const name of names) add(byId(id), "li", name);
    byId(id).parentNode.previousElementSibling.dataset.count = shown(names.length);
  }
  map.mark("switched", switched);
  map.mark("isolated", [...section].filter((id) => things[id].kind === "link" && !failed.has(id)));
  map.markDevices("worked", [...toOpen, ...toClose]);
}

function loadLost(cutOff, nodesDown) {
  const sum = (ids) => ids.reduce((total, id) => total + data.loads[id], 0);
  const amount = (ids) => `${sum(ids).toLocaleString("en", { maximumSignificantDigits: 6 })} ${data.loadUnit}`;
  const more = sum(nodesDown) ? `, and ${amount(nodesDown)} at the nodes that are down` : "";
  return `Lost: ${amount(cutOff)}${more}.`;
}

function toggle(id) {
  if (data.formula && id >= data.formula.events) return;
  if (!down.delete(id)) down.add(id);
  update();
}

function failOnly(ids) {
  down.clear();
  ids.forEach((id) => down.add(id));
  update();
}

// Tables

const tables = [];
const CLICKS = { toggle: ([id]) => toggle(id), "fail only": failOnly, show: () => {} };

function addTable({ id, title, headings, click }, rows) {
  const element = Object.assign(add(byId("tables"), "table"), { id, hidden: tables.length > 0 });
  const tab = add(byId("tabs"), "button", title, element.hidden ? "" : "chosen");
  tab.onclick = () => {
    for (const other of byId("tabs").children) other.classList.toggle("chosen", other === tab);
    for (const other of byId("tables").children) other.hidden = other !== element;
  };
  const onPick = (ids) => {
    CLICKS[click](ids);
    map.reveal(ids);
  };
  const onHover = (ids) => map.mark("shown", ids ?? found);
  const isChosen = (ids) => ids.length > 0 && ids.every((id) => down.has(id));
  tables.push(new Table(element, headings, rows, { onPick, onHover, isChosen }));
}

// A cell that is a list holds the things that its row is about. JSON has infinity only as text.
function asCell(value) {
  if (Array.isArray(value)) return namesOf(value) || (data.formula ? "(none)" : "(disconnected already)");
  return value === null ? null : Number(value);
}

for (const table of data.tables)
  addTable(table, table.rows.map((row) => ({ ids: row.find(Array.isArray), cells: row.map(asCell) })));
const groups = things.filter((thing) => thing.kind === "group");
if (groups.length)
  addTable(
    { id: "groups", title: "Groups", headings: ["group", "members"], click: "toggle" },
    groups.map((group) => ({ ids: [group.id], cells: [group.name, namesOf(group.members)] })),
  );

// Controls

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
byId("search").oninput = ({ target }) => {
  const wanted = folded(target.value.trim());
  const matching = things.filter((thing) => wanted && (thing.folded ??= folded(thing.name)).includes(wanted));
  const named = matching.filter((thing) => thing.kind !== "link"); // a link's name holds those of its nodes
  const hits = new Set(matching.map((thing) => thing.id));
  found = (named.length ? named : matching).map((thing) => thing.id);
  byId("matches").textContent = wanted ? `${found.length} found` : "";
  for (const table of tables) table.filter((row) => !wanted || row.ids.some((id) => hits.has(id)));
  map.mark("shown", found);
  update();
  map.reveal(found);
};

const givenSources = data.sources.length > 4 ? `the ${shown(data.sources.length)} sources` : namesOf(data.sources);
add(byId("source"), "option", givenSources || "the largest part").value = "";
const byName = new Intl.Collator("en", { numeric: true }).compare;
for (const node of [...map.nodes].sort((a, b) => byName(a.name, b.name))) add(byId("source"), "option", node.name).value = node.id;
byId("source").onchange = ({ target }) => {
  sources = target.value ? [Number(target.value)] : data.sources;
  update();
};
byId("restore").onclick = () => failOnly([]);
byId("zoom-in").onclick = () => map.zoom(1.6);
byId("zoom-out").onclick = () => map.zoom(1 / 1.6);
byId("fit").onclick = () => map.fitAll();
update();
