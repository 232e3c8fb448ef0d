package org.treemerge.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.treemerge.internal.read.source.Compression;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** The ways in which people and programs turn a text into a file. */
final class Saving {
  private Saving() {}

  /** With a random choice of line ends, blanks, encoding and byte-order mark. */
  static byte[] untidily(String text, Random random) {
    String end = List.of("\n", "\n", " \t\n", "\n\n").get(random.nextInt(4));
    String lines = text.replace("\n", end);
    lines = random.nextBoolean() ? lines : lines.stripTrailing();
    lines = lines.replace("\n", List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
    String charset = List.of("UTF-16LE", "UTF-16BE", "UTF-32LE").get(random.nextInt(3));
    return ((random.nextBoolean() ? "\ufeff" : "") + lines)
        .getBytes(random.nextInt(4) == 0 ? Charset.forName(charset) : UTF_8);
  }

  /** As members that each hold {@code memberBytes}; formats other than bgzip get two at most. */
  static byte[] compress(byte[] text, Compression compression, int memberBytes) throws IOException {
    var file = new ByteArrayOutputStream();
    int step =
        compression == Compression.BGZIP ? memberBytes : Math.max(memberBytes, text.length / 2 + 1);
    for (int from = 0; from < text.length; from += step) {
      file.write(
          member(Arrays.copyOfRange(text, from, Math.min(text.length, from + step)), compression));
    }
    if (compression == Compression.BGZIP) {
      file.write(member(new byte[0], compression));
    }
    return file.toByteArray();
  }

  private static byte[] member(byte[] text, Compression compression) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (compression) {
          case NONE -> bytes;
          case GZIP, BGZIP -> new GZIPOutputStream(bytes);
          case ZSTD -> new ZstdOutputStream(bytes).setChecksum(true);
          case BZIP2 -> new BZip2CompressorOutputStream(bytes, 1);
          case XZ -> new XZOutputStream(bytes, new LZMA2Options(0));
        }) {
      out.write(text);
    }
    if (compression != Compression.BGZIP) {
      return bytes.toByteArray();
    }
    // A bgzip block is a gzip member whose extra field gives its size.
    return ByteBuffer.allocate(bytes.size() + 8)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(HexFormat.of().parseHex("1f8b08040000000000ff060042430200"))
        .putShort((short) (bytes.size() + 7))
        .put(bytes.toByteArray(), 10, bytes.size() - 10)
        .array();
  }
}
