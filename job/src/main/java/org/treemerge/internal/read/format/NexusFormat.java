package org.treemerge.internal.read.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.read.cells.Alphabet;
import org.treemerge.internal.read.source.Text;

/** What the FORMAT command says of a NEXUS matrix. */
final class NexusFormat {
  /** In a translation: the character is no cell. */
  static final byte NO_CELL = 0;

  private static final Pattern EQUATION = Pattern.compile("(\\S)\\s*=\\s*([({][^)}]*[)}]|\\S)");

  private final List<String> equations = new ArrayList<>();
  private @Nullable DataType type;
  private String symbols = "";
  private String unknown = "?-";
  private String match = "";
  private boolean respectsCase;
  private boolean interleaved;
  private boolean transposed;
  private boolean labelled = true;

  /** Reads the rest of the command. */
  void read(NexusTokens tokens, Text text) {
    while (!tokens.endsCommand()) {
      String key = tokens.keyword();
      String value = tokens.take('=') ? tokens.value() : "";
      boolean yes = !value.equalsIgnoreCase("no") && !value.equalsIgnoreCase("false");
      switch (key) {
        case "DATATYPE" -> type = dataType(value.toUpperCase(Locale.ROOT), text);
        case "SYMBOLS" -> symbols = expandRanges(value.replaceAll("\\s", ""));
        case "MISSING", "GAP" -> unknown += value;
        case "MATCHCHAR", "MATCH" -> match = value;
        case "EQUATE" -> equations.add(value);
        case "RESPECTCASE" -> respectsCase = yes;
        case "INTERLEAVE", "INTERLEAVED" -> interleaved = yes;
        case "TRANSPOSE" -> transposed = yes;
        case "LABELS" -> labelled = yes;
        case "NOLABELS" -> labelled = false;
        case "TOKENS" -> {
          if (yes) {
            throw text.lineFault(
                "a matrix of TOKENS cannot be read. Export it with one character to a cell.");
          }
        }
        default -> {}
      }
    }
  }

  /** PAUP* writes 0~9 for the ten digits. */
  private static String expandRanges(String symbols) {
    return Pattern.compile("(\\p{Alnum})~(\\p{Alnum})")
        .matcher(symbols)
        .replaceAll(
            range ->
                IntStream.rangeClosed(range.group(1).charAt(0), range.group(2).charAt(0))
                    .filter(Character::isLetterOrDigit)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining()));
  }

  private static @Nullable DataType dataType(String name, Text text) {
    return switch (name) {
      case "DNA", "RNA", "NUCLEOTIDE" -> DataType.DNA;
      case "PROTEIN" -> DataType.PROTEIN;
      case "RESTRICTION", "BINARY" -> DataType.BINARY;
      case "STANDARD", "INTEGER", "INTEGERDATA" -> null;
      default ->
          throw text.lineFault(
              "DATATYPE=%.30s cannot be read. Export a matrix of one type: DNA, RNA, protein,"
                  + " restriction or standard.",
              name.replaceAll("[^ -~]", "?"));
    };
  }

  /** The type that the file states; null where only the cells can tell. */
  @Nullable DataType type() {
    return type == null && ownSymbols().length() > 10 ? DataType.MULTISTATE : type;
  }

  boolean isInterleaved() {
    return interleaved;
  }

  boolean isTransposed() {
    return transposed;
  }

  boolean isLabelled() {
    return labelled;
  }

  /** The states of a standard matrix in order, unless they are bases. */
  private String ownSymbols() {
    if (type != null || symbols.matches("(?i)[ACGTURYN?-]*")) {
      return "";
    }
    return (respectsCase ? symbols : symbols.toUpperCase(Locale.ROOT))
        .chars()
        .filter(symbol -> unknown.indexOf(symbol) < 0)
        .distinct()
        .sorted()
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  /** For each character of the matrix, the cell that it stands for or {@link #NO_CELL}. */
  byte[] translation(Alphabet alphabet, Text text) {
    byte[] cells = new byte[256];
    String own = ownSymbols();
    String states = DataType.MULTISTATE.letters();
    if (own.length() > states.length()) {
      throw text.lineFault(
          "SYMBOLS lists %d states, and the limit is %d.", own.length(), states.length());
    }
    for (int character = 0; character < cells.length && own.isEmpty(); character++) {
      cells[character] = alphabet.isCell(character) ? (byte) character : NO_CELL;
    }
    for (int state = 0; state < own.length(); state++) {
      char cell = states.charAt(state);
      define(cells, own.substring(state, state + 1), alphabet.isCell(cell) ? (byte) cell : NO_CELL);
    }
    // Programs take a dot for the match character even where none is declared.
    cells['.'] = own.contains(".") ? cells['.'] : Alphabet.MATCH;
    define(cells, unknown, Alphabet.GAP);
    for (Matcher equation = EQUATION.matcher(String.join(" ", equations)); equation.find(); ) {
      String meaning = equation.group(2).replaceAll("[(){}\\s,]", "");
      define(
          cells,
          equation.group(1),
          meaning.length() == 1 ? cells[meaning.charAt(0)] : Alphabet.GAP);
    }
    define(cells, match, Alphabet.MATCH);
    return cells;
  }

  private void define(byte[] cells, String characters, byte cell) {
    for (int at = 0; at < characters.length(); at++) {
      char character = characters.charAt(at);
      if (character > ' ' && character < 0x7f && ";[".indexOf(character) < 0) {
        cells[character] = cell;
        if (!respectsCase) {
          cells[Character.toLowerCase(character)] = cell;
          cells[Character.toUpperCase(character)] = cell;
        }
      }
    }
  }
}
