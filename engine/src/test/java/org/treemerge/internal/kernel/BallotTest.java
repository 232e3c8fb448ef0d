package org.treemerge.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treemerge.internal.columns.RandomRows;
import org.treemerge.internal.columns.Row;

/** Bit-sliced votes against a tally at each site. One ballot and one dirty row serve all votes. */
class BallotTest {
  private static final int SITES = 300;

  /** The fullest columns, a winner whose margin overflows, and votes that are one too large. */
  private static final int[][] EDGE_WEIGHTS = {
    {7, 7, 7, 7, 7, 7, 7, 7}, {57, 6}, {63}, {32, 32}, {1, 1, 1, 1, 1, 1, 1, 1, 1}
  };

  private final Ballot ballot = new Ballot();

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void votesMatchATallyAtEachSite(int planes) {
    SplittableRandom random = new SplittableRandom(planes);
    Row out = RandomRows.of(planes, SITES, 0, random);
    for (int trial = 0; trial < 200; trial++) {
      Row[] voters = new Row[1 + random.nextInt(8)];
      Arrays.setAll(voters, voter -> RandomRows.of(planes, SITES, random.nextDouble(0.6), random));
      int[] weights = random.ints(voters.length, 1, 2 + random.nextInt(40)).toArray();

      ballot.clearMajority(voters, weights, out);
      for (int site = 0; site < SITES; site++) {
        assertEquals(clearWinner(tally(voters, weights, site)), out.state(site));
      }
      assertClearWhereUnknown(out);

      ballot.majority(voters, weights, trial, 0, out);
      for (int site = 0; site < SITES; site++) {
        int[] tally = tally(voters, weights, site);
        int most = Arrays.stream(tally).max().orElseThrow();
        assertEquals(most == 0, out.state(site) == Row.UNKNOWN);
        assertTrue(most == 0 || tally[out.state(site)] == most);
      }
      assertClearWhereUnknown(out);

      ballot.firstKnown(voters, out);
      for (int site = 0; site < SITES; site++) {
        assertEquals(firstKnown(voters, site), out.state(site));
      }
      assertClearWhereUnknown(out);
    }
  }

  /** The sizes end within a step, on one, on a tile, and on a whole slab. */
  @ParameterizedTest
  @ValueSource(ints = {300, 1024, 1025, 4096, 4200, 32_768})
  void theVectorBallotMatchesATallyAtEachSite(int sites) {
    SplittableRandom random = new SplittableRandom(sites);
    Ballot vector = new VectorBallot();
    Row out = RandomRows.of(2, sites, 0, random);
    List<int[]> weightings = new ArrayList<>(List.of(EDGE_WEIGHTS));
    for (int trial = 0; trial < 100_000 / sites; trial++) {
      weightings.add(random.ints(1 + random.nextInt(8), 1, 2 + random.nextInt(16)).toArray());
    }
    for (int[] weights : weightings) {
      Row[] voters = new Row[weights.length];
      Arrays.setAll(voters, voter -> RandomRows.of(2, sites, random.nextDouble(0.3), random));
      vector.clearMajority(voters, weights, out);
      for (int site = 0; site < sites; site++) {
        assertEquals(clearWinner(tally(voters, weights, site)), out.state(site));
      }
      assertClearWhereUnknown(out);
    }
  }

  @Test
  void tiesFallEitherWayAlike() {
    Row zeros = Row.blank(1, 500);
    Row ones = Row.blank(1, 500);
    Arrays.fill(zeros.known(), -1L);
    Arrays.fill(ones.known(), -1L);
    Arrays.fill(ones.planes()[0], -1L);
    Row out = Row.blank(1, 500);
    ballot.majority(new Row[] {zeros, ones}, new int[] {3, 3}, 7, 0, out);
    assertEquals(16_000, Arrays.stream(out.planes()[0]).map(Long::bitCount).sum(), 350);
  }

  private static int[] tally(Row[] voters, int[] weights, int site) {
    int[] tally = new int[4];
    for (int voter = 0; voter < voters.length; voter++) {
      if (voters[voter].state(site) != Row.UNKNOWN) {
        tally[voters[voter].state(site)] += weights[voter];
      }
    }
    return tally;
  }

  private static int clearWinner(int[] tally) {
    int runnerUp = Arrays.stream(tally).sorted().toArray()[2];
    for (int state = 0; state < tally.length; state++) {
      if (8 * (tally[state] - runnerUp) > Arrays.stream(tally).sum()) {
        return state;
      }
    }
    return Row.UNKNOWN;
  }

  private static int firstKnown(Row[] voters, int site) {
    return Arrays.stream(voters)
        .mapToInt(voter -> voter.state(site))
        .filter(state -> state != Row.UNKNOWN)
        .findFirst()
        .orElse(Row.UNKNOWN);
  }

  private static void assertClearWhereUnknown(Row row) {
    for (long[] plane : row.planes()) {
      for (int word = 0; word < row.words(); word++) {
        assertEquals(0, plane[word] & ~row.known()[word]);
      }
    }
  }
}
