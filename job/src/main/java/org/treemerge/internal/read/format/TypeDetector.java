package org.treemerge.internal.read.format;

import java.util.List;
import java.util.Optional;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.read.cells.Alphabet;
import org.treemerge.internal.read.cells.CellSink;
import org.treemerge.internal.read.cells.Census;
import org.treemerge.internal.read.source.Fault;
import org.treemerge.internal.read.source.InputFile;
import org.treemerge.internal.read.source.Source;
import org.treemerge.internal.read.source.Storage;
import org.treemerge.internal.read.source.Text;

/** Tells the data type from what the input states, or else from its first cells. */
public final class TypeDetector {
  private static final int MOST_FILES = 50;

  /** Up to this size, the dialect of a PHYLIP file is found from all of it. */
  private static final int SMALL_BYTES = 1 << 16;

  private TypeDetector() {}

  public static DataType detect(Storage storage, List<InputFile> files, ParseSettings settings) {
    Census census = new Census();
    for (InputFile file : files.subList(0, Math.min(MOST_FILES, files.size()))) {
      Rows rows = new Rows(Alphabet.ANY, census);
      boolean enough = false;
      try (Source source = new Source(storage, file)) {
        sample(source, settings, rows);
      } catch (CellSink.Enough stop) {
        enough = true;
      } catch (Fault fault) {
        // The real reading reports it, or an earlier one that only the right alphabet shows.
        enough = files.size() == 1;
      }
      if (enough || rows.declaredType().isPresent()) {
        DataType found = census.dataType();
        DataType declared = rows.declaredType().orElse(found);
        // Purines and pyrimidines have no DATATYPE of their own, and would be all unknown as DNA.
        // Some programs list all the symbols that they know, even for a matrix of 0 and 1.
        boolean narrower =
            (found == DataType.RY && declared == DataType.DNA)
                || (found == DataType.BINARY && declared == DataType.MULTISTATE);
        return narrower ? found : declared;
      }
    }
    return census.dataType();
  }

  private static void sample(Source source, ParseSettings settings, Rows rows) {
    Format format = Parsers.formatOf(source, settings);
    if (format == Format.VCF) {
      rows.declare(DataType.DNA);
      return;
    }
    Optional<? extends Parser> guess =
        format == Format.PHYLIP && source.stored().size() > SMALL_BYTES
            ? new PhylipProbe(source, Alphabet.ANY, settings).start()
            : Optional.empty();
    try (Text text = source.text()) {
      (guess.isPresent() ? guess.get() : Parsers.of(format, source, Alphabet.ANY, settings))
          .parse(text, rows);
    }
  }
}
