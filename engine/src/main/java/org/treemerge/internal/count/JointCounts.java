package org.treemerge.internal.count;

/**
 * The joint state tables of a pair, or of a quartet's six pairs, on the sites that all members
 * know; for a quartet also the site patterns that the audit asks about.
 *
 * <p>Tables are held as moments, which are fewer and cheaper to count than cells: a moment counts
 * the sites at which given planes of the two sequences are all set. With {@code e = states - 1}
 * products of planes a sequence, the layout is: the sites; {@code e} moments for each member;
 * {@code e * e} for each pair; three pairings; the double mismatches; four singletons.
 */
public final class JointCounts {
  private static final int PATTERNS = 8;

  private final long[] counts;
  private final int start;
  private final int members;
  private final int each;

  JointCounts(long[] counts, int start, int members, int planes) {
    this.counts = counts;
    this.start = start;
    this.members = members;
    each = (1 << planes) - 1;
  }

  static int width(int members, int planes) {
    int each = (1 << planes) - 1;
    int moments = 1 + members * each + Quartet.pairsAmong(members) * each * each;
    return members == 4 ? moments + PATTERNS : moments;
  }

  /** The sum of the counts of some blocks. */
  public static JointCounts sum(JointCounts[] blocks) {
    int planes = Integer.bitCount(blocks[0].each);
    long[] sum = new long[width(blocks[0].members, planes)];
    for (JointCounts block : blocks) {
      for (int index = 0; index < sum.length; index++) {
        sum[index] += block.counts[block.start + index];
      }
    }
    return new JointCounts(sum, 0, blocks[0].members, planes);
  }

  public int states() {
    return each + 1;
  }

  public long sites() {
    return counts[start];
  }

  /**
   * A pair's table: cell {@code x * states + y} has its first member in state x, the other in y.
   */
  public double[] table(int pair) {
    int states = states();
    double[] table = new double[states * states];
    for (int cell = 0; cell < table.length; cell++) {
      table[cell] = (double) counts[start + moment(pair, cell / states, cell % states)];
    }
    // Inclusion and exclusion, one bit of the cell's number at a time.
    for (int bit = 1; bit < table.length; bit <<= 1) {
      for (int cell = 0; cell < table.length; cell++) {
        if ((cell & bit) == 0) {
          table[cell] -= table[cell | bit];
        }
      }
    }
    return table;
  }

  /**
   * Prepares a weighted sum of the cells of all tables, to be taken on many blocks by {@link #dot}.
   *
   * @param cellWeights per pair, laid out as its {@link #table}
   */
  public double[] linearForm(double[][] cellWeights) {
    int states = states();
    double[] form = new double[patterns()];
    for (int pair = 0; pair < cellWeights.length; pair++) {
      double[] weights = cellWeights[pair].clone();
      for (int bit = 1; bit < weights.length; bit <<= 1) {
        for (int cell = 0; cell < weights.length; cell++) {
          if ((cell & bit) != 0) {
            weights[cell] -= weights[cell ^ bit];
          }
        }
      }
      for (int cell = 0; cell < weights.length; cell++) {
        form[moment(pair, cell / states, cell % states)] += weights[cell];
      }
    }
    return form;
  }

  public double dot(double[] linearForm) {
    double sum = 0;
    for (int index = 0; index < linearForm.length; index++) {
      sum += linearForm[index] * counts[start + index];
    }
    return sum;
  }

  /** The sites at which a pair differs. */
  public double differing(int pair) {
    double[] table = table(pair);
    double differing = (double) sites();
    for (int state = 0; state < states(); state++) {
      differing -= table[state * states() + state];
    }
    return differing;
  }

  /** The sites at which the two pairs of a pairing each agree, on different states. */
  public long favouring(int pairing) {
    return counts[start + patterns() + pairing];
  }

  /** The sites at which a differs from b, and c from d. */
  public long doubleMismatches() {
    return counts[start + patterns() + 3];
  }

  /** The sites at which one member differs from the other three, which agree. */
  public long singletons(int member) {
    return counts[start + patterns() + 4 + member];
  }

  void addConstantSites(int state, long sites) {
    counts[start] += sites;
    for (int x = 1; x <= each; x++) {
      if ((state & x) != x) {
        continue;
      }
      for (int member = 0; member < members; member++) {
        counts[start + member * each + x] += sites;
      }
      for (int y = 1; y <= each; y++) {
        for (int pair = 0; (state & y) == y && pair < Quartet.pairsAmong(members); pair++) {
          counts[start + moment(pair, x, y)] += sites;
        }
      }
    }
  }

  private int patterns() {
    return 1 + members * each + Quartet.pairsAmong(members) * each * each;
  }

  /** Where the count lies of sites with planes x of the first member and y of the second set. */
  private int moment(int pair, int x, int y) {
    if (y == 0) {
      return x == 0 ? 0 : Quartet.FIRST[pair] * each + x;
    }
    if (x == 0) {
      return Quartet.SECOND[pair] * each + y;
    }
    return members * each + (pair * each + x - 1) * each + y;
  }
}
