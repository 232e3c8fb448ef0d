package org.treemerge.internal.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treemerge.internal.tree.Decimals;

/** Streams JSON. Jackson's ObjectMapper would take longer to load than the results to write. */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final int DIGITS = 9;

  private Json() {}

  /** A generator that leaves {@code out} open when it is closed. */
  public static JsonGenerator generator(Writer out) throws IOException {
    return FACTORY.createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
  }

  public static void field(JsonGenerator json, String name, @Nullable Object value)
      throws IOException {
    json.writeFieldName(name);
    value(json, value);
  }

  /** Writes maps, lists and plain values. A number that is not finite becomes null. */
  public static void value(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null || (value instanceof Double real && !Double.isFinite(real))) {
      json.writeNull();
    } else if (value instanceof Double real) {
      json.writeNumber(Decimals.significant(real, DIGITS));
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        field(json, String.valueOf(entry.getKey()), entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        value(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
