package org.treemerge.internal.read.pack;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Shape;
import org.treemerge.internal.console.Json;
import org.treemerge.internal.read.scan.Origin;
import org.treemerge.internal.read.source.FileBytes;
import org.treemerge.internal.read.source.InputFile;
import org.treemerge.internal.read.source.Limits;
import org.treemerge.internal.read.source.Storage;
import org.treemerge.internal.run.InputException;

/**
 * All of a packed alignment but its columns.
 *
 * @param knownSites per taxon; it shows whether any of the columns have gone missing
 */
public record Manifest(Shape shape, long[] knownSites, Origin origin) {
  public static final String FILE = "packed.json";

  private static final int FORMAT_VERSION = 1;

  public void write(Writer out) throws IOException {
    try (JsonGenerator json = Json.generator(out).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("formatVersion", FORMAT_VERSION);
      json.writeStringField("dataType", shape.dataType().label());
      json.writeStringField("states", shape.dataType().letters());
      json.writeNumberField("columns", shape.sites());
      Json.field(json, "names", shape.names());
      Json.field(json, "knownSites", Arrays.stream(knownSites).boxed().toList());
      Json.field(json, "constantSites", shape.constantSites());
      json.writeStringField("sourceFormat", origin.sourceFormat());
      json.writeNumberField("invariantSites", origin.invariantSites());
      Json.field(json, "skippedRecords", origin.skippedRecords());
      Json.field(json, "warnings", origin.warnings());
      json.writeEndObject();
    }
    out.write('\n');
  }

  static Manifest read(Storage storage, InputFile file) {
    try (FileBytes stored = storage.open(file)) {
      JsonNode json = new ObjectMapper().readTree(stored.from(0));
      long version = count(json.path("formatVersion"));
      if (version != FORMAT_VERSION) {
        throw new InputException(
            ("%s: this is packed format %d, and this treemerge reads format %d. Use a newer"
                    + " treemerge, or pack the alignment again.")
                .formatted(file.name(), version, FORMAT_VERSION));
      }
      return parse(json);
    } catch (IOException e) {
      throw new InputException(
          file.name() + ": this file is damaged. Pack the alignment again.", e);
    }
  }

  private static Manifest parse(JsonNode json) throws IOException {
    String label = json.path("dataType").asText();
    DataType type =
        Arrays.stream(DataType.values())
            .filter(candidate -> candidate.label().equals(label))
            .findFirst()
            .orElseThrow(() -> new IOException("no data type"));
    List<String> names = texts(json.path("names"));
    List<Long> known = counts(json.path("knownSites"));
    List<Long> constant = counts(json.path("constantSites"));
    long columns = count(json.path("columns"));
    long invariant = count(json.path("invariantSites"));
    if (names.isEmpty()
        || names.contains("")
        || Set.copyOf(names).size() != names.size()
        || known.size() != names.size()
        || invariant >= columns
        || (!constant.isEmpty() && constant.size() != type.letters().length())) {
      throw new IOException("fields disagree");
    }
    Map<String, Long> skipped = new LinkedHashMap<>();
    JsonNode reasons = json.path("skippedRecords");
    reasons.fieldNames().forEachRemaining(key -> skipped.put(key, reasons.path(key).asLong()));
    String source = json.path("sourceFormat").asText();
    return new Manifest(
        new Shape(names, columns, type, constant),
        known.stream().mapToLong(Long::longValue).toArray(),
        new Origin("packed", source, 1, invariant, skipped, texts(json.path("warnings"))));
  }

  private static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    array.forEach(item -> texts.add(item.asText()));
    return texts;
  }

  private static List<Long> counts(JsonNode array) throws IOException {
    List<Long> counts = new ArrayList<>();
    for (JsonNode item : array) {
      counts.add(count(item));
    }
    return counts;
  }

  private static long count(JsonNode number) throws IOException {
    if (!number.isIntegralNumber() || number.asDouble() < 0 || number.asDouble() > Limits.SITES) {
      throw new IOException("not a count: " + number);
    }
    return number.asLong();
  }
}
