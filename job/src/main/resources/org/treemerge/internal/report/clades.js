// Trees that can be rerooted, collapsed and laid out. Nothing recurses: ladders are too deep.

/**
 * @typedef {object} Clade A node and the edge above it.
 * @property {Clade | null} parent
 * @property {Clade[]} children
 * @property {number} taxon An index of REPORT.names, or -1.
 * @property {number} length
 * @property {number} edge An index of REPORT.edges, or -1.
 * @property {boolean} collapsed
 * @property {number} leaves
 * @property {number} reach How far its farthest leaf is.
 * @property {number} x Its distance from the root.
 * @property {number} row
 */

/**
 * @typedef {object} Layout
 * @property {Clade[]} clades Those that are not hidden in a collapsed clade, in preorder.
 * @property {number} rows
 * @property {number} depth The largest distance from a root to a leaf.
 * @property {boolean} toScale
 */

/**
 * @param {number} taxon
 * @param {number} length
 * @param {number} edge
 * @returns {Clade}
 */
function newClade(taxon, length, edge) {
  return { parent: null, children: [], taxon, length, edge, collapsed: false, leaves: 0, reach: 0, x: 0, row: 0 };
}

/**
 * @param {Clade} parent
 * @param {Clade} child
 */
function attach(parent, child) {
  child.parent = parent;
  parent.children.push(child);
}

/**
 * @param {FlatTree} flat
 * @returns {Clade} The root.
 */
function buildTree(flat) {
  const clades = flat.taxon.map((taxon, node) => newClade(taxon, flat.length[node], flat.edge[node]));
  clades.forEach((clade, node) => node > 0 && attach(clades[flat.parent[node]], clade));
  return clades[0];
}

/**
 * @param {FlatTree} flat
 * @returns {boolean} Whether it has taxa both of the outgroup and outside it. A forest's tree need not.
 */
function isRooted(flat) {
  return new Set(flat.taxon.filter((taxon) => taxon >= 0).map((taxon) => OUTGROUP.has(taxon))).size === 2;
}

/**
 * @param {Clade[]} roots
 * @param {(clade: Clade) => boolean} enter Whether to go below a clade.
 * @returns {Clade[]}
 */
function preorder(roots, enter = () => true) {
  const order = [];
  const waiting = [...roots].reverse();
  for (let clade = waiting.pop(); clade; clade = waiting.pop()) {
    order.push(clade);
    if (!enter(clade)) continue;
    for (let child = clade.children.length - 1; child >= 0; child--) waiting.push(clade.children[child]);
  }
  return order;
}

/**
 * @param {Clade} clade
 * @returns {Clade}
 */
function rootOf(clade) {
  while (clade.parent) clade = clade.parent;
  return clade;
}

/**
 * The taxa on the side of an edge that has fewer.
 * @param {Clade} clade
 * @returns {string[]}
 */
function smallerSide(clade) {
  const root = rootOf(clade);
  const side = 2 * clade.leaves <= root.leaves ? preorder([clade]) : preorder([root], (other) => other !== clade);
  return side.filter((other) => other.taxon >= 0).map((leaf) => REPORT.names[leaf.taxon]);
}

/**
 * Puts the root on the edge above a clade. Evidence stays with its edge.
 * @param {Clade} clade
 * @param {number} height How far above the clade.
 * @returns {Clade} The new root.
 */
function reroot(clade, height = clade.length / 2) {
  const root = newClade(-1, 0, -1);
  let above = clade.parent;
  let [below, hook, length, edge] = [clade, root, clade.length - height, clade.edge];
  clade.length = height;
  attach(root, clade);
  while (above) {
    const turned = above;
    above = turned.parent;
    turned.children.splice(turned.children.indexOf(below), 1);
    if (!above && turned.children.length === 1) {
      turned.children[0].length += length;
      attach(hook, turned.children[0]);
      break;
    }
    [turned.length, turned.edge, length, edge] = [length, edge, turned.length, turned.edge];
    attach(hook, turned);
    below = hook = turned;
  }
  return root;
}

/**
 * Hangs a tree from the middle of its longest path, where an unrooted tree is easiest to read.
 * @param {Clade} root
 * @returns {Clade} The new root.
 */
function centred(root) {
  if (root.children.length < 3) return root;
  const farthest = (/** @type {Clade} */ top) =>
    layOut([top], true).clades.filter(isTip).reduce((far, leaf) => (leaf.x > far.x ? leaf : far));
  const end = farthest(root);
  if (end.x === 0) return root;
  const top = reroot(end, 0);
  let clade = farthest(top);
  const middle = clade.x / 2;
  while (clade.parent && clade.parent.x > middle) clade = clade.parent;
  return reroot(clade, clade.x - middle);
}

/**
 * Gives every visible clade its place, the smaller of two sisters first.
 * @param {Clade[]} roots
 * @param {boolean} toScale If not, all leaves line up.
 * @returns {Layout}
 */
function layOut(roots, toScale) {
  for (const clade of preorder(roots).reverse()) {
    clade.children.sort((left, right) => left.leaves - right.leaves);
    clade.leaves = clade.taxon >= 0 ? 1 : 0;
    clade.reach = 0;
    for (const child of clade.children) {
      clade.leaves += child.leaves;
      clade.reach = Math.max(clade.reach, child.reach + (toScale ? Math.max(0, child.length) : 1));
    }
  }
  const depth = roots.reduce((deepest, root) => Math.max(deepest, root.reach), 0);
  const clades = preorder(roots, (clade) => !clade.collapsed);
  let rows = 0;
  for (const clade of clades) {
    if (!clade.parent) {
      clade.x = 0;
      rows += rows > 0 ? 0.6 : 0;
    } else {
      clade.x = toScale ? clade.parent.x + Math.max(0, clade.length) : depth - clade.reach;
    }
    if (isTip(clade)) clade.row = rows++;
  }
  for (const clade of [...clades].reverse()) {
    if (!isTip(clade)) clade.row = (clade.children[0].row + clade.children[clade.children.length - 1].row) / 2;
  }
  return { clades, rows, depth, toScale };
}

/**
 * @param {Clade} clade
 * @returns {boolean} Whether it is drawn on a row of its own.
 */
function isTip(clade) {
  return clade.collapsed || clade.children.length === 0;
}
