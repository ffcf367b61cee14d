package org.gsq.translator.internal.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.gsq.internal.base.text.InputError;
import org.gsq.translator.internal.export.OutputFiles;

/**
 * The file format: the mark, the version, the contents, and a CRC-32 of all before it. Numbers are
 * big-endian; a list is a 32-bit count and its items; text is a list of UTF-8 bytes, and a set of
 * schemas a list of bytes with the lowest bit first.
 *
 * <p>Format 3 lacks the extents after each list of documents. Formats 1 and 2 also lack the list of
 * digests before the files. Their groups come from readers that have since been corrected, so all
 * their files count as changed.
 */
final class IndexFile {
  private static final byte[] MARK = "GSQINDEX".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 4;

  private IndexFile() {}

  static void write(Path file, IndexContents contents) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.write(MARK);
      out.writeInt(VERSION);
      IndexSchemas catalogue = contents.catalogue();
      write(
          out,
          List.of(
              contents.home(),
              contents.reader(),
              catalogue.text(),
              catalogue.base(),
              catalogue.dialect(),
              catalogue.digest()));
      write(out, catalogue.names());
      write(
          out,
          catalogue.mappings().entrySet().stream()
              .flatMap(mapping -> Stream.of(mapping.getKey(), mapping.getValue()))
              .toList());
      out.writeInt(contents.groups().size());
      for (IndexContents.Group group : contents.groups()) {
        write(out, group.conforming().toByteArray());
        write(out, group.failing().toByteArray());
        out.writeBoolean(group.documents());
      }
      write(out, contents.files().values().stream().map(IndexContents.Entry::digest).toList());
      out.writeInt(contents.files().size());
      for (Map.Entry<String, IndexContents.Entry> entry : contents.files().entrySet()) {
        write(out, entry.getKey().getBytes(StandardCharsets.UTF_8));
        FileStamp stamp = entry.getValue().stamp();
        out.writeLong(stamp.identity());
        out.writeLong(stamp.size());
        out.writeLong(stamp.modified());
        out.writeLong(stamp.changed());
        write(out, entry.getValue().documents().toIntArray());
        write(out, entry.getValue().extents().toIntArray());
      }
      out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    } catch (IOException e) {
      throw new IllegalStateException("writing to memory failed", e);
    }
    OutputFiles.write(file, bytes.toByteArray());
  }

  private static void write(DataOutputStream out, List<String> texts) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      write(out, text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void write(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static void write(DataOutputStream out, int[] numbers) throws IOException {
    out.writeInt(numbers.length);
    for (int number : numbers) {
      out.writeInt(number);
    }
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, length);
    return (int) sum.getValue();
  }

  static IndexContents read(Path file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      if (!Arrays.equals(in.readNBytes(MARK.length), MARK)) {
        throw new InputError(file.toString(), "this is no GSQ index");
      }
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      throw InputError.of(file.toString(), e);
    }
    try {
      ByteBuffer in = ByteBuffer.wrap(bytes).position(MARK.length);
      int version = in.getInt();
      if (version > VERSION) {
        throw new InputError(
            file.toString(),
            "the index is in format "
                + version
                + ", from a later GSQ; this one reads up to format "
                + VERSION);
      } else if (in.getInt(bytes.length - Integer.BYTES)
          == checksum(bytes, bytes.length - Integer.BYTES)) {
        return read(in, version);
      }
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw damaged(file);
    }
    throw damaged(file);
  }

  private static InputError damaged(Path file) {
    return new InputError(file.toString(), "the index is damaged or cut short; make it again");
  }

  private static IndexContents read(ByteBuffer in, int version) {
    boolean trusted = version >= 3;
    List<String> head = list(in, () -> text(in));
    List<String> names = list(in, () -> text(in));
    List<String> pairs = list(in, () -> text(in));
    Map<String, String> mappings = new TreeMap<>();
    for (int i = 0; i < pairs.size(); i += 2) {
      mappings.put(pairs.get(i), pairs.get(i + 1));
    }
    List<IndexContents.Group> groups =
        list(
            in,
            () ->
                new IndexContents.Group(
                    BitSet.valueOf(bytes(in)), BitSet.valueOf(bytes(in)), in.get() != 0));
    List<String> digests = trusted ? list(in, () -> text(in)) : List.of();
    int count = count(in);
    Map<String, IndexContents.Entry> files = new HashMap<>(2 * count);
    for (int i = 0; i < count; i++) {
      String name = text(in);
      FileStamp stamp = new FileStamp(in.getLong(), in.getLong(), in.getLong(), in.getLong());

      files.put(
          name,
          new IndexContents.Entry(
              trusted ? stamp : FileStamp.OF_NO_FILE,
              trusted ? digests.get(i) : "",
              numbers(in),
              version >= 4 ? numbers(in) : IntList.of()));
    }
    return new IndexContents(
        head.get(0),
        head.get(1),
        new IndexSchemas(head.get(2), names, head.get(3), head.get(4), mappings, head.get(5)),
        groups,
        files);
  }

  private static int count(ByteBuffer in) {
    return Objects.checkIndex(in.getInt(), in.remaining() + 1);
  }

  private static <T> List<T> list(ByteBuffer in, Supplier<T> item) {
    return IntStream.range(0, count(in)).mapToObj(place -> item.get()).toList();
  }

  private static IntList numbers(ByteBuffer in) {
    int[] numbers = new int[count(in)];
    in.asIntBuffer().get(numbers);
    in.position(in.position() + Integer.BYTES * numbers.length);
    return IntArrayList.wrap(numbers);
  }

  private static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[count(in)];
    in.get(bytes);
    return bytes;
  }

  private static String text(ByteBuffer in) {
    return new String(bytes(in), StandardCharsets.UTF_8);
  }
}
