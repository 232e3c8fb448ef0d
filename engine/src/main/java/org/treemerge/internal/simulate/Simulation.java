package org.treemerge.internal.simulate;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.Shape;
import org.treemerge.internal.columns.SiteRange;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.columns.SlabLayout;
import org.treemerge.internal.tree.Tree;

/**
 * An alignment evolved on a known tree. Nothing is stored: each stripe of sites is made on demand
 * from the seed, in any order and on any thread, at a cost per change rather than per site.
 */
public final class Simulation {
  /** The sites' rates, which cost more to draw than all else, repeat after this many stripes. */
  private static final int RATE_PERIOD_STRIPES = 64;

  private static final int DRAW_MASK = (1 << SubstitutionModel.DRAW_BITS) - 1;

  private final Tree tree;
  private final SubstitutionModel model;
  private final long seed;
  private final Shape shape;
  private final int[] taxonOfNode;
  private final Map<Long, SiteRates> ratesByStripe = new ConcurrentHashMap<>();

  /** Takes the state codes of one node over one stripe. It must not change them. */
  interface NodeVisitor {
    void visit(int node, byte[] states);
  }

  /** Every edge of {@code tree} needs a length. The taxa are ordered t0, t1, ..., t10. */
  public Simulation(Tree tree, SubstitutionModel model, long sites, long seed) {
    this.tree = tree;
    this.model = model;
    this.seed = seed;
    Comparator<String> byNumber =
        Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());
    List<Integer> leaves =
        IntStream.range(0, tree.size())
            .filter(tree::isLeaf)
            .boxed()
            .sorted(Comparator.comparing(leaf -> tree.node(leaf).name(), byNumber))
            .toList();
    taxonOfNode = new int[tree.size()];
    Arrays.fill(taxonOfNode, Tree.NONE);
    for (int taxon = 0; taxon < leaves.size(); taxon++) {
      taxonOfNode[leaves.get(taxon)] = taxon;
    }
    List<String> names = leaves.stream().map(leaf -> tree.node(leaf).name()).toList();
    shape = new Shape(names, sites, model.dataType());
  }

  public Tree tree() {
    return tree;
  }

  public Shape shape() {
    return shape;
  }

  /** The letters of each taxon, in the order of the shape's names. */
  public List<String> sequences() {
    String[] sequences = new String[shape.taxa()];
    List<String> byNode = sequencesOfAllNodes();
    for (int node = 0; node < tree.size(); node++) {
      if (tree.isLeaf(node)) {
        sequences[taxonOfNode[node]] = byNode.get(node);
      }
    }
    return List.of(sequences);
  }

  /** The letters of each node of the tree, by its number: the true ancestors and the taxa. */
  public List<String> sequencesOfAllNodes() {
    byte[][] letters = new byte[tree.size()][Math.toIntExact(shape.sites())];
    for (SiteRange stripe : stripes()) {
      evolve(stripe, (node, states) -> spell(states, letters[node], (int) stripe.first()));
    }
    return Arrays.stream(letters).map(row -> new String(row, StandardCharsets.US_ASCII)).toList();
  }

  /** The packed alignment, a slab per stripe. */
  public List<Slab> slabs() {
    List<Slab> slabs = new ArrayList<>();
    for (SiteRange stripe : stripes()) {
      Row[] rows = new Row[shape.taxa()];
      evolve(
          stripe,
          (node, states) -> {
            if (tree.isLeaf(node)) {
              rows[taxonOfNode[node]] = pack(states);
            }
          });
      slabs.add(new Slab(stripe, rows));
    }
    return slabs;
  }

  List<SiteRange> stripes() {
    return new SlabLayout(shape.sites(), 1).slabs(0);
  }

  /** The taxon's place among the names, or {@link Tree#NONE} for an inner node. */
  int taxon(int node) {
    return taxonOfNode[node];
  }

  void spell(byte[] states, byte[] letters, int offset) {
    byte[] alphabet = model.dataType().letters().getBytes(StandardCharsets.US_ASCII);
    for (int site = 0; site < states.length; site++) {
      letters[offset + site] = alphabet[states[site]];
    }
  }

  void evolve(SiteRange stripe, NodeVisitor visitor) {
    record Pending(int node, byte[] parentStates) {}
    SiteRates rates = rates(stripe);
    Dice dice = new Dice(seed, stripe.stripe());
    Deque<Pending> pending = new ArrayDeque<>();
    pending.push(new Pending(0, rootStates(stripe.sites(), dice)));
    while (!pending.isEmpty()) {
      Pending next = pending.pop();
      byte[] states = next.parentStates().clone();
      if (next.node() > 0) {
        mutate(states, tree.node(next.node()).length(), rates, dice);
      }
      visitor.visit(next.node(), states);
      // With the largest clade last, only a logarithm of the ancestors is alive at once.
      List<Integer> children = tree.children(next.node());
      children.sort(Comparator.comparingInt(child -> child - tree.end(child)));
      children.forEach(child -> pending.push(new Pending(child, states)));
    }
  }

  private SiteRates rates(SiteRange stripe) {
    boolean whole = stripe.sites() == SlabLayout.STRIPE_SITES;
    return ratesByStripe.computeIfAbsent(
        whole ? stripe.stripe() % RATE_PERIOD_STRIPES : stripe.stripe(),
        key -> new SiteRates(stripe.sites(), model.gammaShape(), new Dice(seed, -1 - key)));
  }

  private byte[] rootStates(int sites, Dice dice) {
    byte[] states = new byte[sites];
    long draws = 0;
    for (int site = 0; site < sites; site++) {
      draws = site % 4 == 0 ? dice.nextLong() : draws >>> SubstitutionModel.DRAW_BITS;
      states[site] = model.rootState((int) draws & DRAW_MASK);
    }
    return states;
  }

  private void mutate(byte[] states, double length, SiteRates rates, Dice dice) {
    for (long events = dice.poisson(length * model.eventRate() * rates.total());
        events > 0;
        events--) {
      long draw = dice.nextLong();
      int site = rates.site(draw >>> SubstitutionModel.DRAW_BITS);
      states[site] = model.stateAfterEvent(states[site], (int) draw & DRAW_MASK);
    }
  }

  private Row pack(byte[] states) {
    Row row = Row.blank(model.dataType().planes(), (states.length + 63) / 64);
    for (int word = 0; word < row.words(); word++) {
      int sites = Math.min(64, states.length - 64 * word);
      row.known()[word] = -1L >>> -sites;
      for (int plane = 0; plane < row.planes().length; plane++) {
        long bits = 0;
        for (int bit = 0; bit < sites; bit++) {
          bits |= (long) ((states[64 * word + bit] >>> plane) & 1) << bit;
        }
        row.planes()[plane][word] = bits;
      }
    }
    return row;
  }
}
