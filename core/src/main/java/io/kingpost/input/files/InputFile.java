package io.kingpost.input.files;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.text.Encoding;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A file, or one member of a zip archive, and how to get at its text.
 *
 * @param bytes its size as stored
 * @param markBytes the length of its byte-order mark, which is no part of the text
 */
public record InputFile(
    String path,
    @Nullable ZipMember member,
    long bytes,
    Compression compression,
    Encoding encoding,
    int markBytes)
    implements Serializable {

  /** Returns a stored file, or the members of an archive, with encodings yet to be found. */
  public static List<InputFile> in(Store.Entry entry, Stores stores) {
    byte[] start = Head.storedStart(entry, stores);
    if (!Signature.isZip(start)) {
      return List.of(
          new InputFile(
              entry.path(), null, entry.bytes(), Compression.of(start), Encoding.UTF_8, 0));
    }
    List<InputFile> files = new ArrayList<>();
    Store store = stores.of(entry.path());
    try {
      for (ZipMember member : ZipMember.list(store, entry)) {
        try (InputStream in = member.open(store, entry.path())) {
          Compression inner = Compression.of(in.readNBytes(Signature.BYTES));
          files.add(
              new InputFile(entry.path(), member, member.storedBytes(), inner, Encoding.UTF_8, 0));
        }
      }
    } catch (IOException e) {
      throw failure(entry.path(), e);
    }
    return files;
  }

  /** Returns its name for messages. */
  public String name() {
    return Excerpt.printable(member == null ? path : path + "!" + member.name(), 1000);
  }

  /** Returns the last part of its name in lower case, without the ending of a compression. */
  public String baseName() {
    String name = (member == null ? path : member.name()).toLowerCase(Locale.ROOT);
    name = name.substring(name.lastIndexOf('/') + 1);
    for (String ending : new String[] {".gz", ".gzip", ".bz2", ".zst", ".zstd"}) {
      if (name.endsWith(ending)) {
        return name.substring(0, name.length() - ending.length());
      }
    }
    return name;
  }

  public InputFile withEncoding(Encoding other, int otherMarkBytes) {
    return new InputFile(path, member, bytes, compression, other, otherMarkBytes);
  }

  /** Returns whether its text can be read from any offset. */
  public boolean isSeekable() {
    return member == null && compression == Compression.NONE && !encoding.isTranscoded();
  }

  /** Opens its text, at an offset that is 0 unless it is seekable. */
  public InputStream open(Stores stores, long offset) throws IOException {
    if (isSeekable()) {
      return stores.of(path).read(path, markBytes + offset);
    }
    InputStream in =
        member == null ? stores.of(path).read(path, 0) : member.open(stores.of(path), path);
    try {
      in = compression.unpack(in);
      in.skipNBytes(markBytes);
      return encoding.transcode(in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Returns the failure to show for a fault met while reading from its start. */
  public KingpostException failure(IOException fault) {
    return failure(name(), fault);
  }

  public static KingpostException failure(String name, IOException fault) {
    if (fault instanceof FormatException content) {
      return content.in(name, 0);
    }
    String cause;
    if (fault instanceof EOFException) {
      cause = "it ends too early. Copy or download it again.";
    } else if (fault instanceof CharacterCodingException) {
      cause = "it holds bytes that are not valid in its encoding. Save it as UTF-8.";
    } else {
      String reason = fault.getMessage() == null ? fault.toString() : fault.getMessage();
      cause = Excerpt.printable(reason, 300) + ". Check that it is whole and that you may read it.";
    }
    return new KingpostException(
        KingpostException.Kind.BAD_INPUT, "Cannot read " + name + ": " + cause, fault);
  }
}
