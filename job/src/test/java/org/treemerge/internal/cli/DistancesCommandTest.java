package org.treemerge.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treemerge.internal.spark.LocalSpark;

class DistancesCommandTest {
  /** a and b differ at 1 of 8 sites; c and d share none; d is unlike a and b at all of its own. */
  private static final String FOUR = ">a\nACGTACGT\n>b\nACGTACGA\n>c\nACGT--NR\n>d\n----CATG\n";

  @TempDir private Path folder;

  @Test
  void marksAndCountsDisjointAndSaturatedPairs() throws IOException {
    CommandRun run = distances(FOUR, "--parquet").exitedWith(0);

    assertEquals(
        """
        4
        a          0.000000 0.136741 0.000000 9.999999
        b          0.136741 0.000000 0.000000 9.999999
        c          0.000000 0.000000 0.000000 9.999999
        d          9.999999 9.999999 9.999999 0.000000
        """,
        table());
    assertTrue(run.err().contains("1 pair shares no site ('c' and 'd')"), run.err());
    assertTrue(run.err().contains("2 pairs are saturated (such as 'a' and 'd')"), run.err());
    assertEquals(
        List.of(
            "a b 1 8 " + 0.75 * Math.log(1.2) + " ok",
            "a c 0 4 0.0 ok",
            "a d 4 4 null saturated",
            "b c 0 4 0.0 ok",
            "b d 4 4 null saturated",
            "c d 0 0 null disjoint"),
        parquet().collectAsList().stream().map(row -> row.mkString(" ")).sorted().toList());
  }

  @Test
  void pDistancesMatchASiteBySiteCountOnAnyPartitioning() throws IOException {
    CommandRun.succeeding("simulate", "--taxa=7", "--sites=70000", "--out", folder.resolve("sim"));
    List<String> records = List.of(Files.readString(folder.resolve("sim.fasta")).split(">"));
    List<String> rows =
        records.stream().skip(1).map(r -> r.substring(r.indexOf('\n')).replace("\n", "")).toList();

    for (int partitions : new int[] {1, 3}) {
      distances(String.join(">", records), "--model=p", "--redo", "--partitions=" + partitions)
          .exitedWith(0);

      List<String> lines = table().lines().skip(1).toList();
      for (int a = 0; a < rows.size(); a++) {
        for (int b = 0; b < rows.size(); b++) {
          int differing = 0;
          for (int site = 0; site < 70_000; site++) {
            differing += rows.get(a).charAt(site) == rows.get(b).charAt(site) ? 0 : 1;
          }
          double written = Double.parseDouble(lines.get(a).split(" +")[1 + b]);
          assertEquals(differing / 70_000.0, written, 5e-7);
        }
      }
    }
  }

  @Test
  void constantSitesCountAsCompared() throws IOException {
    distances(">a\nAC\n>b\nCA\n", "--model=p", "--constant-sites=500000,500000,500000,499998")
        .exitedWith(0);
    assertTrue(table().contains("a          0.00000000 0.00000100\n"), table());
  }

  @Test
  void oneTaxonGivesAnEmptyButReadableParquetTable() throws IOException {
    distances(">a\nACGT\n", "--parquet").exitedWith(0);

    assertEquals("1\na          0.000000\n", table());
    assertEquals(
        List.of("taxon_a", "taxon_b", "differing_sites", "compared_sites", "distance", "status"),
        List.of(parquet().columns()));
    assertEquals(List.of(), parquet().collectAsList());
  }

  @Test
  void unsuitableModelIsWrongUsageAndLeavesNothing() throws IOException {
    CommandRun run = distances(">a\n0101\n>b\n0111\n", "--model=k2p").exitedWith(2);

    assertTrue(
        run.err().contains("binary data. Choose one of: p, cfn, jc69, paralinear"), run.err());
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void anotherModelReplacesTheTableOnlyWithRedo() throws IOException {
    distances(FOUR).exitedWith(0);
    String first = table();

    distances(FOUR, "--model=p").exitedWith(2);
    assertEquals(first, table());

    distances(FOUR, "--model=p", "--redo").exitedWith(0);
    assertTrue(table().contains("a          0.000000 0.125000 0.000000 1.000000\n"), table());
  }

  private CommandRun distances(String fasta, String... options) throws IOException {
    Path alignment = Files.writeString(folder.resolve("in.fasta"), fasta);
    List<Object> args = new ArrayList<>(List.of("distances", alignment));
    args.addAll(List.of("--out", folder.resolve("out")));
    args.addAll(List.of(options));
    return CommandRun.of(args.toArray());
  }

  private String table() throws IOException {
    return Files.readString(folder.resolve("out/distances.phy"));
  }

  private Dataset<Row> parquet() {
    String table = folder.resolve("out/distances.parquet").toString();
    return LocalSpark.holder().sql().read().parquet(table);
  }
}
