package org.treemerge.internal.count;

/**
 * Four sequences, by their numbers in the {@link RecipeBook}.
 *
 * <p>Its six pairs are always in the order ab, cd, ac, bd, ad, bc, so pairs {@code 2k} and {@code
 * 2k + 1} make pairing {@code k}.
 */
public record Quartet(int a, int b, int c, int d) {
  public static final int PAIRS = 6;

  static final int[] FIRST = {0, 2, 0, 1, 0, 1};
  static final int[] SECOND = {1, 3, 2, 3, 3, 2};

  /** The first member of a pair: 0 for a, up to 3 for d. */
  public static int first(int pair) {
    return FIRST[pair];
  }

  public static int second(int pair) {
    return SECOND[pair];
  }

  /** The sequence that is member 0, 1, 2 or 3. */
  public int member(int member) {
    return member == 0 ? a : member == 1 ? b : member == 2 ? c : d;
  }

  static int pairsAmong(int members) {
    return members * (members - 1) / 2;
  }
}
